package org.neurolag.onset.departure;

import static java.util.stream.Collectors.counting;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toList;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.neurolag.api.Answer;
import org.neurolag.api.Numbers;
import org.neurolag.onset.Hemispheres;
import org.neurolag.onset.Phrases;

/** Says which channels joined first, when, and what followed. */
final class OnsetAnswer {
    private static final int MOST_NAMED = 4;
    private static final int MOST_FIRST = 8;
    private static final int MOST_TOLD = 12;

    /** The default window, in seconds. */
    private static final double CLOSE = 0.5;

    private static final String NO_SIDE =
            "The earliest channels lie on both sides of the head, so the side is not established.";

    private OnsetAnswer() {}

    static Answer of(List<Recruitment> seizures, Hemispheres sides) {
        Map<String, List<Recruitment>> subjects =
                seizures.stream().collect(groupingBy(Recruitment::whose, LinkedHashMap::new, toList()));
        List<Recruitment> own = subjects.values().iterator().next();
        Recruitment shown = shown(seizures);
        List<String> sentences = new ArrayList<>();
        if (seizures.size() == 1) {
            sentences.add(
                    shown.joined().isEmpty()
                            ? "No channel clearly left its baseline."
                            : "The seizure shows " + start(shown) + ".");
            sentences.add(side(shown, sides) + spread(shown));
        } else {
            sentences.add(subjects.size() == 1 ? headline(own) : headline(subjects));
            if (subjects.size() == 1
                    && side(shown, sides).isEmpty()
                    && sides.areBoth(
                            shown.place().recording(),
                            own.stream().filter(OnsetAnswer::isFocal).flatMap(seizure -> seizure.first().stream()))) {
                sentences.add(NO_SIDE);
            }
            sentences.add(told(shown, sides));
        }
        Answer answer = Answer.of(Answer.Claim.CONCLUSION, sentences)
                .shownBy(
                        OnsetTables.TRACES.name(),
                        OnsetTables.EEG
                                .opensAt("recording", shown.place().recording())
                                .opensAt("event", String.valueOf(shown.place().event())))
                .doubt(Phrases.RESEARCH_ONLY);
        return seizures.stream().allMatch(seizure -> seizure.joined().isEmpty())
                ? answer
                : answer.doubt(
                        "A channel joins only once it has stayed far from its baseline for %s s, so a seizure may be visible seconds before that. Muscle, movement or a loose electrode can pass for one: check the traces."
                                .formatted(Numbers.brief(Departure.HOLD)));
    }

    /** Tells the seizures that the answer did not. */
    static List<String> details(List<Recruitment> all, Hemispheres sides) {
        List<Recruitment> seizures = new ArrayList<>(all);
        seizures.remove(shown(all));
        Stream<String> rest = seizures.size() > MOST_TOLD
                ? Stream.of("The table onset-channels has the other " + (seizures.size() - MOST_TOLD) + ".")
                : Stream.empty();
        return Stream.concat(seizures.stream().limit(MOST_TOLD).map(seizure -> told(seizure, sides)), rest)
                .toList();
    }

    private static String headline(List<Recruitment> seizures) {
        List<String> usual = usualFirst(seizures);
        if (usual.isEmpty()) {
            return "None of the " + seizures.size() + " seizures shows a place of onset.";
        }
        long count = startingAt(usual.get(0), seizures).count();
        return count == 1 && seizures.stream().filter(OnsetAnswer::isFocal).count() > 1
                ? "The %d seizures do not agree: no channel is first in two of them.".formatted(seizures.size())
                : "%s %s first in %d of %d seizures."
                        .formatted(
                                Phrases.listed(usual, MOST_NAMED),
                                usual.size() == 1 ? "joins" : "each join",
                                count,
                                seizures.size());
    }

    private static String headline(Map<String, List<Recruitment>> subjects) {
        List<String> each = new ArrayList<>();
        subjects.forEach((whose, seizures) -> {
            List<String> usual = usualFirst(seizures);
            each.add(
                    usual.isEmpty()
                            ? "no single place in " + whose
                            : "%s in %s (%d of %s)"
                                    .formatted(
                                            Phrases.listed(usual, 2),
                                            whose,
                                            startingAt(usual.get(0), seizures).count(),
                                            Numbers.count(seizures.size(), "seizure")));
        });
        return "First to join: " + each.stream().limit(MOST_NAMED).collect(joining("; "))
                + (each.size() > MOST_NAMED ? "; the tables have " + (each.size() - MOST_NAMED) + " more." : ".");
    }

    /** Returns the channels that are among the first in the most seizures. */
    private static List<String> usualFirst(List<Recruitment> seizures) {
        Map<String, Long> counts = seizures.stream()
                .filter(OnsetAnswer::isFocal)
                .flatMap(seizure -> seizure.first().stream())
                .collect(groupingBy(channel -> channel, LinkedHashMap::new, counting()));
        long most = counts.values().stream().max(Long::compare).orElse(0L);
        counts.values().removeIf(count -> count < most);
        return List.copyOf(counts.keySet());
    }

    private static Stream<Recruitment> startingAt(String channel, List<Recruitment> seizures) {
        return seizures.stream()
                .filter(seizure -> isFocal(seizure) && seizure.first().contains(channel));
    }

    private static boolean isFocal(Recruitment seizure) {
        return !seizure.joined().isEmpty() && !seizure.isWidespread();
    }

    /** Returns a seizure of the first subject that starts where most of theirs do. */
    private static Recruitment shown(List<Recruitment> all) {
        List<Recruitment> seizures = all.stream()
                .filter(seizure -> seizure.whose().equals(all.get(0).whose()))
                .toList();
        return usualFirst(seizures).stream()
                .flatMap(channel -> startingAt(channel, seizures))
                .findFirst()
                .orElse(seizures.get(0));
    }

    private static String told(Recruitment seizure, Hemispheres sides) {
        return seizure.joined().isEmpty()
                ? "In seizure %s, no channel clearly left its baseline.".formatted(seizure.name())
                : "Seizure %s shows %s. %s"
                        .formatted(seizure.name(), start(seizure), side(seizure, sides) + spread(seizure));
    }

    /** A lead of less than a window does not settle the side either. */
    private static String side(Recruitment seizure, Hemispheres sides) {
        Stream<String> earliest = seizure.joined().stream()
                .filter(row -> Recruitment.time(row) - seizure.start() <= CLOSE)
                .map(row -> row.text("channel"));
        return isFocal(seizure) && sides.areBoth(seizure.place().recording(), earliest) ? NO_SIDE + " " : "";
    }

    private static String start(Recruitment seizure) {
        double time = seizure.start();
        String when =
                time == 0 ? "at the mark" : seconds(Math.abs(time)) + (time < 0 ? " before" : " after") + " the mark";
        return seizure.isWidespread()
                ? "on %d of %d channels at once, %s, with no single place of onset"
                        .formatted(seizure.first().size(), seizure.channels(), when)
                : "first at " + Phrases.listed(seizure.first(), MOST_FIRST)
                        + (seizure.first().size() > 1 ? " together, " : ", ") + when + closely(seizure);
    }

    /** A lead of less than a window is too slight to quote alone. */
    private static String closely(Recruitment seizure) {
        return seizure.first().size() > MOST_NAMED
                ? ""
                : seizure.later().stream()
                        .findFirst()
                        .filter(next -> Recruitment.time(next) - seizure.start() <= CLOSE)
                        .map(next -> ", with " + next.text("channel") + " only "
                                + seconds(Recruitment.time(next) - seizure.start()) + " behind")
                        .orElse("");
    }

    private static String spread(Recruitment seizure) {
        if (seizure.joined().isEmpty()) {
            return "The ranks then say little. The seizure may show later than its mark: raise 'to' in 'around'.";
        }
        if (seizure.later().isEmpty()) {
            return "No other channel joined before the segment ended.";
        }
        List<String> next = seizure.later().stream()
                .limit(MOST_NAMED)
                .map(row -> row.text("channel") + " (" + seconds(Recruitment.time(row)) + ")")
                .toList();
        return "Next %s %s; %d of %d channels had joined by %s."
                .formatted(
                        next.size() == 1 ? "comes" : "come",
                        Phrases.listed(next, MOST_NAMED),
                        seizure.joined().size(),
                        seizure.channels(),
                        seconds(Recruitment.time(
                                seizure.joined().get(seizure.joined().size() - 1))));
    }

    private static String seconds(double time) {
        return Numbers.brief(Math.abs(time) < 0.05 ? time : Math.round(10 * time) / 10.0, 3) + " s";
    }
}
