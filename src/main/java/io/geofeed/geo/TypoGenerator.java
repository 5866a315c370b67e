package io.geofeed.geo;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** Lists what a word may have been before one slip of the hand. */
final class TypoGenerator {
  private TypoGenerator() {}

  /** With a letter added, dropped, changed or swapped, or with another letter doubled. */
  static List<String> correctionsOf(String word) {
    List<String> words = new ArrayList<>(56 * word.length());
    for (int i = 0; i < word.length(); i++) {
      String before = word.substring(0, i);
      String after = word.substring(i + 1);
      char c = word.charAt(i);
      words.add(before + after);
      if (!after.isEmpty()) {
        words.add(before + after.charAt(0) + c + after.substring(1));
      }
      for (char letter = 'a'; letter <= 'z'; letter++) {
        words.add(before + letter + after);
        words.add(before + c + letter + after);
      }
      if (!after.isEmpty() && after.charAt(0) == c) {
        addDoublings(before + after, words);
      }
    }
    for (char letter = 'a'; letter <= 'z'; letter++) {
      words.add(letter + word);
    }
    return words;
  }

  /** Cincinatti for Cincinnati. */
  private static void addDoublings(String word, List<String> words) {
    for (int i = 0; i < word.length(); i++) {
      words.add(word.substring(0, i + 1) + word.substring(i));
    }
  }

  /** The correction in capitals if the written name is, and else with one at each word's start. */
  static String inCaseOf(String written, String correction) {
    if (written.equals(written.toUpperCase(Locale.ROOT))) {
      return correction.toUpperCase(Locale.ROOT);
    }
    StringBuilder name = new StringBuilder();
    for (String word : correction.split(" ", -1)) {
      boolean asWritten = word.isEmpty() || List.of(written.split(" ", -1)).contains(word);
      name.append(' ').append(asWritten ? word : capitalised(word));
    }
    return name.substring(1);
  }

  private static String capitalised(String word) {
    int second = Math.min(2, word.length());
    return word.substring(0, 1).toUpperCase(Locale.ROOT)
        + word.substring(1, second).toLowerCase(Locale.ROOT)
        + word.substring(second);
  }
}
