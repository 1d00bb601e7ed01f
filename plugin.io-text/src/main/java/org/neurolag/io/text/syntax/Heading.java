package org.neurolag.io.text.syntax;

import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The heading of a column, made comparable.
 *
 * @param words in lower case, with single spaces between them, and without the unit
 * @param unit what stood in brackets, or a unit of time at the end; empty if nothing did
 */
public record Heading(String words, String unit) {
    private static final Pattern BRACKETS = Pattern.compile("(.*?[^\\s(\\[])\\s*+[(\\[]([^()\\[\\]]*+)[)\\]]");
    private static final Pattern LAST_WORD = Pattern.compile("(.+?)(?: in| в)? ([^ ]++)");
    private static final Pattern HUMP = Pattern.compile("(?<=\\p{Ll})(?=\\p{Lu})");
    private static final Pattern GAP = Pattern.compile("[\\s_.,:/#%-]+");
    private static final int LONGEST = 100;

    public static Heading of(String cell) {
        if (cell.length() > LONGEST) {
            return new Heading(cell, "");
        }
        Matcher brackets = BRACKETS.matcher(cell);
        boolean bracketed = brackets.matches();
        String parted = HUMP.matcher(bracketed ? brackets.group(1) : cell).replaceAll(" ");
        String words =
                GAP.matcher(parted.toLowerCase(Locale.ROOT)).replaceAll(" ").strip();
        if (bracketed) {
            return new Heading(words, brackets.group(2).strip());
        }
        Matcher last = LAST_WORD.matcher(words);
        return last.matches() && Unit.named(last.group(2)).isPresent()
                ? new Heading(last.group(1), last.group(2))
                : new Heading(words, "");
    }

    public boolean is(Pattern names) {
        return names.matcher(words).matches();
    }
}
