package io.geofeed.index;

import java.util.List;

/** Which of two entries that contain an address answers for it: the first rule that differs. */
public enum Precedence {
  PRIORITY,
  /** Before length, so that nobody takes over verified space by publishing a longer prefix. */
  VERIFIED,
  LENGTH,
  FIRST_REGISTERED;

  private static final List<Precedence> IN_ORDER = List.of(values());

  /** Above zero if this rule prefers the first entry, below if the second, else zero. */
  private int compare(FeedRevision a, int lengthOfA, FeedRevision b, int lengthOfB) {
    return switch (this) {
      case PRIORITY -> Integer.compare(a.priority(), b.priority());
      case VERIFIED -> Boolean.compare(a.authority().verified(), b.authority().verified());
      case LENGTH -> Integer.compare(lengthOfA, lengthOfB);
      case FIRST_REGISTERED -> Long.compare(b.feedId(), a.feedId());
    };
  }

  /** The rule that settles the matter. */
  public static Precedence deciding(FeedRevision a, int lengthOfA, FeedRevision b, int lengthOfB) {
    for (int i = 0; i < IN_ORDER.size(); i++) {
      if (IN_ORDER.get(i).compare(a, lengthOfA, b, lengthOfB) != 0) {
        return IN_ORDER.get(i);
      }
    }
    return FIRST_REGISTERED;
  }

  public static boolean wins(FeedRevision a, int lengthOfA, FeedRevision b, int lengthOfB) {
    return deciding(a, lengthOfA, b, lengthOfB).compare(a, lengthOfA, b, lengthOfB) > 0;
  }
}
