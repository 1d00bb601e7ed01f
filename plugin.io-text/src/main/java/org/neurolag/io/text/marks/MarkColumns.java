package org.neurolag.io.text.marks;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.neurolag.api.InputException;
import org.neurolag.io.text.syntax.CellText;
import org.neurolag.io.text.syntax.Heading;
import org.neurolag.io.text.syntax.Separator;

/**
 * The header of a table of marks, and what its columns mean.
 *
 * @param line the header's, from 0
 * @param loose whether headings may have words that are not known
 */
record MarkColumns(int line, Separator separator, List<String> names, List<Heading> headings, boolean loose) {
    private static final String OF_SEIZURE =
            "(?:(?:seizure|sz|event|episode|время) )?(?:%s)(?: ?time)?(?: (?:приступа|события|эпизода|нападу))?";

    static final Pattern ONSET = ofEvent("onset|start|begin|beginning|from|начал[оа]|старт|от|с|початок");
    static final Pattern END = ofEvent("end|stop|offset|finish|to|конец|конца|окончани[ея]|до|по|кінець");
    static final Pattern DURATION = ofEvent("duration|dur|length|длительность|длит|продолжительность|тривалість");
    static final Pattern FILE = Pattern.compile("file( ?name)?|recording|record|файл|имя файла|запись");
    static final Pattern CHANNEL = Pattern.compile("channels?|канал");

    static final Pattern ELECTRODES =
            Pattern.compile("channels?|каналы?|ch names|electrodes?( involved)?|signal location");
    static final Pattern DATE = Pattern.compile(
            "((seizure|sz|event) )?((start|onset|begin) )?(date|day|дата|день|сутки)( (начала|приступа))?");
    static final Pattern END_DATE =
            Pattern.compile("((seizure|sz|event) )?(end|stop|offset) date|дата (конца|окончания)");
    static final Pattern OF_DAY = Pattern.compile(".*(clock|of day|суток).*");

    /** It heads the onsets only beside a duration or a label, since recordings have it too. */
    private static final Pattern TIME = Pattern.compile("time|время|час");

    /** Where no heading is one of those above, one of several words will do, if it is not about the recording. */
    private static final Map<Pattern, Pattern> LOOSE = Map.of(
            ONSET, among("onset|start|begin|начал[оа]|початок"),
            END, among("end|stop|offset|termination|конец|окончани[ея]|кінець"),
            DURATION, among("duration|длительность|тривалість"),
            FILE, Pattern.compile("(edf|eeg|recording|data) ?file( ?name)?|(recording|edf) name"),
            TIME, Pattern.compile("date ?time|time ?stamp|clock( time)?|time of day|(event|seizure) time"));

    private static final Pattern SEIZURE = Pattern.compile(".*(seizure|sz|приступа|нападу).*");
    private static final Pattern ASIDE = Pattern.compile("|n|no|№|номер|comments?|notes?|комментарий|примечание");

    /** In order of preference. */
    private static final List<Pattern> LABELS = Stream.of(
                    "trial ?type",
                    "event ?type",
                    "label|метка|мітка",
                    "value",
                    "event|событие|подія|тип события",
                    "type|тип",
                    "annotation|description|marker|mark|name|stage|state|text|описание|название|маркер|стадия|состояние")
            .map(Pattern::compile)
            .toList();

    private static final int LINES_SEARCHED = 100;
    private static final int LONGEST_HEADER = 4096;

    private static Pattern ofEvent(String words) {
        return Pattern.compile(OF_SEIZURE.formatted(words));
    }

    private static Pattern among(String words) {
        return Pattern.compile(
                "(?!.*\\b(file|record(ing)?|registration|study|zone|side|type|channels?|electrodes?|pattern|location|date(?! ?time)|записи)\\b)(.* )?(%s)( .*)?"
                        .formatted(words),
                Pattern.UNICODE_CHARACTER_CLASS);
    }

    /** Finds the first line that heads a table of marks. A loose search is for a file that is known to hold marks. */
    static Optional<MarkColumns> find(List<String> lines, boolean loose) {
        return IntStream.range(0, Math.min(LINES_SEARCHED, lines.size()))
                .filter(line -> lines.get(line).length() < LONGEST_HEADER
                        && lines.get(line).chars().anyMatch(Character::isLetter))
                .boxed()
                .flatMap(line -> heading(line, lines.get(line), loose).stream())
                .findFirst();
    }

    /** Spaces separate only where nothing else does, since a heading may have several words. */
    private static Optional<MarkColumns> heading(int line, String text, boolean loose) {
        String bare = CellText.isComment(text) && !text.matches("\"?#\"?[\\t;,|].*") ? CellText.uncomment(text) : text;
        List<MarkColumns> separated = Stream.of(Separator.TAB, Separator.SEMICOLON, Separator.BAR, Separator.COMMA)
                .map(separator -> of(line, separator, separator.split(bare), loose))
                .filter(found -> !loose || found.names().size() > 1)
                .toList();
        Optional<MarkColumns> best =
                separated.stream().filter(MarkColumns::headsMarks).max(Comparator.comparingLong(MarkColumns::known));
        MarkColumns spaced = of(line, Separator.SPACE, words(bare), false);
        if (!spaced.headsMarks()) {
            return best;
        }
        boolean hasCells = separated.stream()
                .anyMatch(found -> found.names().size() > 1 && found.separator() != Separator.TAB && found.known() > 0);
        return hasCells
                        || best.filter(found -> found.names().size() > 1 || found.known() >= spaced.known())
                                .isPresent()
                ? best
                : Optional.of(spaced);
    }

    /** Splits at spaces, but for those within a heading such as "Seizure start time (s)". */
    private static List<String> words(String line) {
        String edge = "(?:onset|start|begin|end|stop|offset|duration)";
        return Separator.SPACE.split(line.replaceAll(" ([(\\[])", "$1")
                .replaceAll("(?i)\\b(seizure|sz) (" + edge + ")\\b", "$1_$2")
                .replaceAll("(?i)(" + edge + ") (time|date)\\b", "$1_$2")
                .replaceAll("(?i)\\b(file) (name)\\b", "$1_$2"));
    }

    static MarkColumns of(int line, Separator separator, List<String> names, boolean loose) {
        return new MarkColumns(
                line, separator, names, names.stream().map(Heading::of).toList(), loose);
    }

    /** Returns these columns, read loosely if that finds a single end where they have neither end nor duration. */
    MarkColumns completed() {
        MarkColumns loosely = of(line, separator, names, true);
        return all(END).isEmpty()
                        && all(DURATION).isEmpty()
                        && loosely.all(END).size() <= 1
                        && loosely.all(DURATION).size() <= 1
                        && loosely.all(ONSET).equals(all(ONSET))
                        && loosely.all(FILE).equals(all(FILE))
                ? loosely
                : this;
    }

    private long known() {
        return Stream.of(ONSET, TIME, END, DURATION)
                        .mapToLong(role -> all(role).size())
                        .sum()
                + namedLabels().size();
    }

    /** A title may have the word "start" in it, or give the recording's start, so one known word is not enough. */
    private boolean headsMarks() {
        if ((all(ONSET).isEmpty() && all(TIME).isEmpty())
                || names.stream().anyMatch(name -> name.matches("[-+]?\\d[\\d.,:/ -]*"))) {
            return false;
        }
        boolean allKnown = known()
                        + all(DATE).size()
                        + all(ASIDE).size()
                        + all(FILE).size()
                        + all(CHANNEL).size()
                >= names.size();
        boolean lasts = !all(END).isEmpty() || !all(DURATION).isEmpty();
        if (!all(ONSET).isEmpty()) {
            return separator == Separator.SPACE ? allKnown || (lasts && known() > 2) : allKnown || known() > 1;
        }
        return (allKnown || loose)
                && (lasts
                        || namedLabels().stream()
                                .anyMatch(label -> !headings.get(label).words().equals("value")));
    }

    /** Whether these are a few rows of times and a label, with no header to say what the times mean. */
    static boolean lacksHeader(List<String> lines) {
        String time = "\\d++(?:[.,:]\\d++){0,3}[\\s,;]++";
        String word = "(?!(?i:nan|inf))\\p{L}[\\p{L} _-]*+\\d?";
        Pattern row = Pattern.compile("(%s){1,2}%s|%s[\\t,;]\\s*+(%s)?\\d[\\d.,:]*+".formatted(time, word, word, time));
        List<String> rows = lines.stream()
                .map(CellText::strip)
                .filter(line -> !line.isEmpty())
                .toList();
        return !rows.isEmpty()
                && rows.size() < LINES_SEARCHED
                && rows.stream().allMatch(line -> row.matcher(line).matches());
    }

    /** Returns the columns that play a role, by the closest reading that gives any. */
    List<Integer> all(Pattern role) {
        List<Integer> exact = matching(role);
        return exact.isEmpty() && loose && LOOSE.containsKey(role) ? matching(LOOSE.get(role)) : exact;
    }

    private List<Integer> matching(Pattern role) {
        return IntStream.range(0, headings.size())
                .filter(column -> headings.get(column).is(role))
                .boxed()
                .toList();
    }

    /** Whether the columns start as BIDS demands. All further ones are then free, whatever their names. */
    boolean isBids() {
        return separator == Separator.TAB
                && names.size() > 1
                && names.subList(0, 2).equals(List.of("onset", "duration"));
    }

    /** Finds the one column that plays a role. */
    Optional<Integer> column(Pattern role) {
        List<Integer> found =
                all(role).stream().filter(column -> !isBids() || column < 2).toList();
        if (found.size() > 1) {
            throw new InputException("Line %d has both %s and %s, which mean the same. Rename or delete one."
                    .formatted(
                            line + 1,
                            CellText.quote(names.get(found.get(0))),
                            CellText.quote(names.get(found.get(1)))));
        }
        return found.stream().findFirst();
    }

    int onset() {
        return column(ONSET).or(() -> column(TIME)).orElseThrow();
    }

    private List<Integer> namedLabels() {
        List<Integer> exact =
                LABELS.stream().flatMap(role -> all(role).stream()).toList();
        return exact.isEmpty() && loose
                ? matching(Pattern.compile("(sleep|event|annotation|marker) (stage|name|label|text|description)"))
                : exact;
    }

    /** Returns the columns that may hold a mark's label, best first: those so named, or else the only one left. */
    List<Integer> labels() {
        List<Integer> rest = IntStream.range(0, names.size())
                .filter(column -> Stream.of(ONSET, TIME, END, DURATION, FILE, CHANNEL, DATE, END_DATE)
                        .noneMatch(role -> all(role).contains(column)))
                .filter(column -> !headings.get(column).words().matches("|n|no|№|номер|sample|.*(date|time|clock).*"))
                .boxed()
                .toList();
        return namedLabels().isEmpty() && rest.size() == 1 && defaultLabel().equals("event") ? rest : namedLabels();
    }

    /** Returns the label of a mark that has none: under "Seizure start" it is a seizure. */
    String defaultLabel() {
        return headings.get(onset()).is(SEIZURE) ? "seizure" : "event";
    }
}
