package org.neurolag.onset.localise;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toList;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.neurolag.api.Answer;
import org.neurolag.api.Numbers;
import org.neurolag.api.Row;
import org.neurolag.api.TableSpec;
import org.neurolag.api.Tables;
import org.neurolag.onset.Hemispheres;
import org.neurolag.onset.Phrases;

/** Says where the methods point, whether they and the seizures agree, and how they fare against the onset zone. */
final class LocaliseAnswer {
    private static final int MOST_NAMED = 4;
    private static final int MOST_TOLD = 12;

    private LocaliseAnswer() {}

    static Optional<Answer> of(Tables tables) {
        List<String> subjects = subjects(tables);
        if (subjects.isEmpty()) {
            return Optional.empty();
        }
        List<String> sentences = subjects.size() == 1 ? told(subjects.get(0), tables) : overview(subjects, tables);
        Answer answer = Answer.of(Answer.Claim.CONCLUSION, sentences)
                .shownBy(LocaliseTables.RANKS.name(), LocaliseTables.SIDE_BY_SIDE)
                .doubt(Phrases.RESEARCH_ONLY);
        List<Row> ranks = tables.rows(LocaliseTables.RANKS.name()).toList();
        long late = seizures(ranks.stream().filter(LocaliseAnswer::isTooEarly));
        return Optional.of(
                late > 0 && (subjects.size() > 1 || !ranks.stream().allMatch(LocaliseAnswer::isTooEarly))
                        ? answer.doubt(
                                "In %d of %s a ranking ends before any channel joins. It is not counted for the first place, and its agreement and AUC say little."
                                        .formatted(late, Numbers.count(seizures(ranks.stream()), "seizure")))
                        : answer);
    }

    private static boolean isTooEarly(Row rank) {
        return rank.has("begun") && !rank.flag("begun");
    }

    private static long seizures(Stream<Row> ranks) {
        return ranks.map(Firsts::seizure).distinct().count();
    }

    /** Tells each subject, where the answer could not. */
    static List<String> details(Tables tables) {
        List<String> subjects = subjects(tables);
        return subjects.size() < 2
                ? List.of()
                : subjects.stream()
                        .limit(MOST_TOLD)
                        .map(whose -> whose + ": " + String.join(" ", told(whose, tables)))
                        .toList();
    }

    private static List<String> subjects(Tables tables) {
        return tables.rows(LocaliseTables.RANKS.name())
                .map(Phrases::whose)
                .distinct()
                .toList();
    }

    private static Stream<Row> rows(TableSpec table, String whose, Tables tables) {
        return tables.rows(table.name()).filter(row -> Phrases.whose(row).equals(whose));
    }

    private static List<String> told(String whose, Tables tables) {
        List<String> sentences = new ArrayList<>();
        Stream.of("methods", "seizures")
                .flatMap(between -> verdict(between, whose, tables).stream())
                .forEach(verdict -> sentences.add(verdict.sentence()));
        List<Row> ranks = rows(LocaliseTables.RANKS, whose, tables).toList();
        List<Row> timely = ranks.stream().filter(row -> !isTooEarly(row)).toList();
        List<String> early = methods(ranks);
        early.removeAll(methods(timely));
        if (timely.isEmpty()) {
            sentences.add(0, "The methods' rankings name no place: they end before any channel joins.");
        } else {
            sentences.addAll(leaders(timely, new Hemispheres(tables)));
            if (!early.isEmpty()) {
                sentences.add("No place is named by %s, whose stretch ends before any channel joins."
                        .formatted(Phrases.listed(early, MOST_NAMED)));
            }
        }
        if (!early.isEmpty()) {
            sentences.add("To rank a later stretch, move the mark, or raise 'span' in 'onset' and 'to' in 'localise'.");
        }
        Map<String, Double> aucs = rows(LocaliseTables.SCORES, whose, tables)
                .collect(groupingBy(
                        row -> row.text("method"),
                        LinkedHashMap::new,
                        Collectors.averagingDouble(row -> row.number("auc"))));
        if (!aucs.isEmpty()) {
            List<String> each = aucs.entrySet().stream()
                    .map(auc -> String.format(Locale.ROOT, "%.2f for %s", auc.getValue(), auc.getKey()))
                    .toList();
            Row counts = rows(LocaliseTables.SCORES, whose, tables).findFirst().orElseThrow();
            sentences.add("Against the clinicians' onset zone (%s of %s channels), the %sAUC is %s; 0.5 is chance."
                    .formatted(
                            counts.text("zone"),
                            counts.text("channels"),
                            rows(LocaliseTables.SCORES, whose, tables).count() > aucs.size() ? "mean " : "",
                            Phrases.listed(each, 6)));
        }
        return sentences;
    }

    private static List<String> methods(List<Row> ranks) {
        return ranks.stream()
                .map(row -> row.text("method"))
                .distinct()
                .collect(Collectors.toCollection(ArrayList::new));
    }

    /** Names the channel that each method ranks first in the most seizures. */
    private static List<String> leaders(List<Row> ranks, Hemispheres sides) {
        Map<Firsts, List<String>> methods = new LinkedHashMap<>();
        ranks.stream()
                .collect(groupingBy(row -> row.text("method"), LinkedHashMap::new, toList()))
                .forEach((method, own) -> methods.computeIfAbsent(Firsts.of(own), any -> new ArrayList<>())
                        .add(method));
        boolean several = seizures(ranks.stream()) > 1;
        String named = (several ? "Ranked first most often: " : "Ranked first: ")
                + methods.entrySet().stream()
                        .limit(MOST_NAMED)
                        .map(entry ->
                                leader(entry.getKey(), several) + " by " + Phrases.listed(entry.getValue(), MOST_NAMED))
                        .collect(joining("; "))
                + (methods.size() > MOST_NAMED ? "; the figure has the other methods." : ".");
        return sides.areBoth(
                        ranks.get(0).text("recording"),
                        methods.keySet().stream().flatMap(firsts -> firsts.channels().stream()))
                ? List.of(named, "These lie on both sides of the head, so the rankings do not establish the side.")
                : List.of(named);
    }

    private static String leader(Firsts firsts, boolean counted) {
        if (firsts.channels().isEmpty()) {
            return "no channel";
        }
        String count = " (%s%d of %s)"
                .formatted(
                        firsts.channels().size() > 1 ? "each in " : "",
                        firsts.times(),
                        Numbers.count(firsts.rankings(), "seizure"));
        return Phrases.listed(firsts.channels(), 2) + (counted ? count : "");
    }

    private static List<String> overview(List<String> subjects, Tables tables) {
        List<String> sentences = new ArrayList<>();
        for (String between : List.of("methods", "seizures")) {
            Map<String, List<String>> verdicts = new LinkedHashMap<>();
            subjects.forEach(whose -> verdict(between, whose, tables)
                    .ifPresent(verdict -> verdicts.computeIfAbsent(verdict.word(), any -> new ArrayList<>())
                            .add(whose)));
            if (!verdicts.isEmpty()) {
                sentences.add("On their top channels, the %s %s."
                        .formatted(
                                between,
                                verdicts.entrySet().stream()
                                        .map(entry ->
                                                entry.getKey() + " in " + Phrases.listed(entry.getValue(), MOST_NAMED))
                                        .collect(joining("; they "))));
            }
        }
        sentences.add("The channels are ranked for each subject apart; the step's details name the leaders.");
        return sentences;
    }

    private static Optional<Consensus> verdict(String between, String whose, Tables tables) {
        List<Row> agreements = rows(LocaliseTables.AGREEMENT, whose, tables)
                .filter(row -> row.text("between").equals(between))
                .toList();
        boolean sameFirst = rows(LocaliseTables.RANKS, whose, tables)
                .collect(groupingBy(row -> between.equals("methods") ? Firsts.seizure(row) : row.text("method")))
                .values()
                .stream()
                .allMatch(compared -> Firsts.of(compared).isUnanimous());
        return agreements.isEmpty() ? Optional.empty() : Optional.of(new Consensus(between, agreements, sameFirst));
    }
}
