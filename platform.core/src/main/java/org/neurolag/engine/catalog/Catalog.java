package org.neurolag.engine.catalog;

import static java.util.stream.Collectors.joining;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.neurolag.api.InputException;
import org.neurolag.api.Method;
import org.neurolag.api.Methods;
import org.neurolag.api.Names;

/**
 * What was installed at one moment. A run keeps one catalog from start to finish.
 *
 * @param platform a hash of the engine and of the Java that runs it
 * @param troubles why some jar gives no methods, a sentence or two each
 */
public record Catalog(
        String version, String platform, List<Plugin> plugins, List<Provider<?>> providers, List<String> troubles)
        implements Methods {
    @Override
    public <M extends Method> M find(Class<M> contract, String name) {
        return provider(contract, name).method();
    }

    /** Lists the providers of a contract. */
    public <M extends Method> List<Provider<M>> all(Class<M> contract) {
        return providers.stream()
                .filter(provider -> contract.isInstance(provider.method()))
                .map(provider -> new Provider<>(contract.cast(provider.method()), provider.about(), provider.plugin()))
                .toList();
    }

    /** Finds all providers of {@code name}, {@code name@version} or {@code name@bundle}; at least one. */
    public <M extends Method> List<Provider<M>> matching(Class<M> contract, String wanted) {
        String[] parts = wanted.split("@", 2);
        List<Provider<M>> named = all(contract).stream()
                .filter(provider -> provider.name().equals(parts[0]))
                .toList();
        if (named.isEmpty()) {
            throw notFound(contract, parts[0]);
        }
        List<Provider<M>> pinned = named.stream()
                .filter(provider -> parts.length == 1 || pins(parts[1], provider.plugin()))
                .toList();
        if (pinned.isEmpty()) {
            pinned = named.stream()
                    .filter(provider -> succeeds(provider.plugin(), parts[1]))
                    .toList();
        }
        if (pinned.isEmpty()) {
            throw new InputException(
                    "'%s' is not installed. What is: %s.%s".formatted(wanted, choices(named), explanations()));
        }
        return pinned;
    }

    /** Finds the one provider of a name. */
    public <M extends Method> Provider<M> provider(Class<M> contract, String wanted) {
        List<Provider<M>> found = Provider.senior(matching(contract, wanted));
        if (found.size() > 1) {
            throw new InputException(
                    "More than one plugin provides the %s '%s'. Remove one, or write which you want: %s."
                            .formatted(Provider.word(contract), wanted, choices(found)));
        }
        return found.get(0);
    }

    /** Returns the provider of a method that {@link #find} gave. */
    public Provider<?> providerOf(Method method) {
        return providers.stream()
                .filter(provider -> provider.method() == method)
                .findFirst()
                .orElseThrow();
    }

    /** A built-in method has the release's version, and each release keeps the promises of the earlier ones. */
    private static boolean succeeds(Plugin plugin, String pin) {
        Function<String, int[]> numbers = text -> Stream.of(text.split("\\.", -1))
                .takeWhile(part -> part.matches("\\d{1,9}"))
                .mapToInt(Integer::parseInt)
                .toArray();
        return plugin.isBuiltIn()
                && pin.matches("[1-9]\\d{0,8}(\\.\\d{1,9}){0,2}")
                && Arrays.compare(numbers.apply(pin), numbers.apply(plugin.version())) < 0;
    }

    private static boolean pins(String pin, Plugin plugin) {
        return (plugin.version() + ".").startsWith(pin + ".") || plugin.name().equals(pin);
    }

    /** Offers a pin for each provider: its version, or its bundle's name where the versions are the same. */
    public static String choices(List<? extends Provider<?>> providers) {
        return providers.stream()
                .map(provider -> {
                    Plugin plugin = provider.plugin();
                    boolean shared = providers.stream()
                                    .filter(other -> other.name().equals(provider.name())
                                            && pins(plugin.version(), other.plugin()))
                                    .count()
                            > 1;
                    return provider.name() + "@" + (shared ? plugin.name() : plugin.version()) + " (" + plugin.file()
                            + ")";
                })
                .collect(joining(", "));
    }

    private InputException notFound(Class<? extends Method> contract, String name) {
        String otherKind = providers.stream()
                .filter(provider -> provider.name().equals(name))
                .map(provider -> " It is installed as another kind of method: " + provider.kind() + ".")
                .findFirst()
                .orElse("");
        List<String> names = all(contract).stream().map(Provider::name).sorted().toList();
        return new InputException("There is no %s '%s'.%s %s If a plugin provides it, put the jar in a plugin folder.%s"
                .formatted(Provider.word(contract), name, otherKind, Names.suggest(name, names), explanations()));
    }

    /** Returns the troubles, each on a line of its own, to end a message. */
    public String explanations() {
        return troubles.stream().map(trouble -> "\n  " + trouble).collect(joining());
    }
}
