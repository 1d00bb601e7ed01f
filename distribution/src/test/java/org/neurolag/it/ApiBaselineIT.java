package org.neurolag.it;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import aQute.bnd.differ.DiffPluginImpl;
import aQute.bnd.osgi.Jar;
import aQute.bnd.service.diff.Delta;
import aQute.bnd.service.diff.Diff;
import aQute.bnd.service.diff.Tree;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Fails on a change that would break a plugin or a program, and on growth without a new version, with which a newer
 * plugin would load in an older Neurolag and fail later. bnd judges the API against that of each release, which
 * cnf/api/VERSION holds as text. To record a release, run with -Dneurolag.baseline=VERSION.
 */
class ApiBaselineIT {
    private static final DiffPluginImpl BND = new DiffPluginImpl();

    @ParameterizedTest
    @ValueSource(
            strings = {"lib/platform.core", "lib/launcher", "bundles/platform.numerics", "bundles/platform.testkit"})
    void staysCompatible(String bundle) throws Exception {
        String file = Path.of(bundle).getFileName() + ".txt";
        String now = api(bundle);
        Path releases = Product.ROOT.resolve("cnf/api");
        // It comes first, since every release's folder must hold the bundle's file. A record is never replaced.
        Optional.ofNullable(System.getProperty("neurolag.baseline"))
                .map(version -> releases.resolve(version).resolve(file))
                .filter(Files::notExists)
                .ifPresent(record -> Product.write(record, now));
        try (Stream<Path> folders = Files.list(releases)) {
            assertThat(folders).isNotEmpty().allSatisfy(release -> {
                String then = Product.read(release.resolve(file));
                assertThat(breaks(then, now))
                        .as("incompatible changes to %s since %s", bundle, release)
                        .isEmpty();
                assertThat(grownInSecret(then, now))
                        .as("packages that have grown since %s: raise their minor version", release)
                        .isEmpty();
            });
        }
    }

    @Test
    void seesGrowthWithoutANewVersion() throws Exception {
        String full = api("lib/platform.core");
        String smaller = full.replaceFirst("(?m)^( +)METHOD keepsModel\\(.*\\n(\\1 .*\\n)*", "");
        assertThat(grownInSecret(smaller, full)).containsExactly("org.neurolag.api");
        assertThat(grownInSecret(smaller.replaceAll("VERSION \\d\\S+", "VERSION 1.0.9"), full))
                .isEmpty();
    }

    @Test
    void seesARemovedMethodAndANewObligation() throws Exception {
        String full = api("lib/platform.core");
        String without = full.replaceFirst("(?m)^( +)METHOD score\\(.*\\n(\\1 .*\\n)*", "");
        assertThat(breaks(full, without)).anyMatch(change -> change.contains("REMOVED") && change.contains("score"));
        assertThat(breaks(without, full)).anyMatch(change -> change.contains("ADDED") && change.contains("score"));
    }

    private static String api(String bundle) throws Exception {
        try (Jar jar = new Jar(Product.HOME.resolve(bundle + ".jar").toFile())) {
            return text(BND.tree(jar).get("<api>"), "");
        }
    }

    /** One line for each element: its type, its name, and how much its addition and its removal weigh. */
    private static String text(Tree tree, String indent) {
        return "%s%s %s | %s %s\n".formatted(indent, tree.getType(), tree.getName(), tree.ifAdded(), tree.ifRemoved())
                + Stream.of(tree.getChildren())
                        // These are the versions of the JDK's own classes too, and so depend on which JDK runs the
                        // test.
                        .filter(child -> child.getType() != aQute.bnd.service.diff.Type.CLASS_VERSION)
                        // The kernels are exported to our own plugins alone.
                        .filter(child -> !child.getName().startsWith("org.neurolag.kernels"))
                        .map(child -> text(child, indent + " "))
                        .collect(joining());
    }

    private static Tree.Data parse(Deque<String> lines, int depth) {
        Matcher line = Pattern.compile(" *(\\S+) (.*) \\| (\\w+) (\\w+)").matcher(lines.pop());
        assertThat(line.matches()).isTrue();
        Tree.Data data = new Tree.Data();
        data.type = aQute.bnd.service.diff.Type.valueOf(line.group(1));
        data.name = line.group(2);
        data.add = Delta.valueOf(line.group(3));
        data.rem = Delta.valueOf(line.group(4));
        List<Tree.Data> children = new ArrayList<>();
        while (!lines.isEmpty() && lines.peek().startsWith(" ".repeat(depth + 1))) {
            children.add(parse(lines, depth + 1));
        }
        data.children = children.toArray(Tree.Data[]::new);
        return data;
    }

    private static Diff diff(String older, String newer) throws Exception {
        Tree before = BND.deserialize(parse(new ArrayDeque<>(older.lines().toList()), 0));
        return BND.deserialize(parse(new ArrayDeque<>(newer.lines().toList()), 0))
                .diff(before);
    }

    private static List<String> breaks(String older, String newer) throws Exception {
        return breaks(diff(older, newer), "").toList();
    }

    private static List<String> grownInSecret(String older, String newer) throws Exception {
        return diff(older, newer).getChildren().stream()
                .filter(grown -> grown.getDelta() == Delta.MINOR
                        && minor(grown.getNewer()).compareTo(minor(grown.getOlder())) <= 0)
                .map(Diff::getName)
                .toList();
    }

    private static aQute.bnd.version.Version minor(Tree exported) {
        return Stream.of(exported.getChildren())
                .filter(child -> child.getType() == aQute.bnd.service.diff.Type.VERSION)
                .map(child -> new aQute.bnd.version.Version(child.getName().replaceFirst("\\.\\d+$", "")))
                .findFirst()
                .orElseThrow();
    }

    private static Stream<String> breaks(Diff diff, String path) {
        if (diff.getDelta() == Delta.MAJOR) {
            return diff.getChildren().stream().flatMap(child -> breaks(child, path + " " + diff.getName()));
        }
        boolean breaking = (diff.getDelta() == Delta.REMOVED && diff.getOlder().ifRemoved() == Delta.MAJOR)
                || (diff.getDelta() == Delta.ADDED && diff.getNewer().ifAdded() == Delta.MAJOR);
        return breaking ? Stream.of(diff.getDelta() + path + " " + diff.getName()) : Stream.empty();
    }
}
