package io.geofeed.export;

import io.geofeed.index.Placement;
import io.geofeed.ip.IpAddress;
import io.geofeed.ip.IpRange;
import io.geofeed.ip.Prefix;
import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.Deque;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Narrows merged rows to the addresses whose answer is selected. Dropping the other rows would not
 * do: the addresses of one that is nested in a selected row would get that row's answer. So such a
 * row is split into the pieces for which it answers. Only the enclosing rows are held in memory.
 */
final class RowSelector {
  /** A row that encloses the current one. */
  private static final class OpenRow {
    final Placement row;
    final int number;
    final boolean splitting;

    /** Its first address past the nested rows so far; null at the end of the family. */
    @Nullable IpAddress rest;

    OpenRow(Placement row, int number, boolean splitting) {
      this.row = row;
      this.number = number;
      this.splitting = splitting;
      rest = row.prefix().address();
    }
  }

  private final MergedRowSource rows;
  private final Predicate<Placement> selected;

  RowSelector(MergedRowSource rows, Predicate<Placement> selected) {
    this.rows = rows;
    this.selected = selected;
  }

  /** The selection as prefixes of which none is nested in another. */
  MergedRowSource disjoint() {
    return out -> select(number -> true, out);
  }

  /** The selection with rows kept whole where that is right. It takes one more pass to tell. */
  MergedRowSource nested() {
    return out -> select(rowsAroundUnselected()::get, out);
  }

  /** The numbers of the rows that have an unselected one within them, at any depth. */
  private BitSet rowsAroundUnselected() {
    BitSet found = new BitSet();
    Deque<OpenRow> open = new ArrayDeque<>();
    int[] count = {0};
    rows.forEach(
        row -> {
          while (!open.isEmpty() && !open.element().row.prefix().contains(row.prefix())) {
            open.pop();
          }
          int number = count[0]++;
          if (selected.test(row)) {
            open.push(new OpenRow(row, number, false));
          } else {
            while (!open.isEmpty()) {
              found.set(open.pop().number);
            }
          }
        });
    return found;
  }

  private void select(IntPredicate mustSplit, Consumer<Placement> out) {
    Deque<OpenRow> open = new ArrayDeque<>();
    int[] count = {0};
    rows.forEach(
        row -> {
          Prefix prefix = row.prefix();
          while (!open.isEmpty() && !open.element().row.prefix().contains(prefix)) {
            close(open.pop(), out);
          }
          OpenRow outer = open.peek();
          if (outer != null && outer.splitting) {
            emitRest(outer, prefix.address().previous(), out);
            outer.rest = prefix.last().next();
          }
          int number = count[0]++;
          boolean wanted = selected.test(row);
          boolean splitting = wanted && mustSplit.test(number);
          if (wanted && !splitting) {
            out.accept(row);
          }
          open.push(new OpenRow(row, number, splitting));
        });
    while (!open.isEmpty()) {
      close(open.pop(), out);
    }
  }

  private static void close(OpenRow open, Consumer<Placement> out) {
    if (!open.splitting) {
      return;
    }
    if (open.row.prefix().address().equals(open.rest)) {
      out.accept(open.row);
    } else {
      emitRest(open, open.row.prefix().last(), out);
    }
  }

  private static void emitRest(OpenRow open, @Nullable IpAddress last, Consumer<Placement> out) {
    if (open.rest != null && last != null && open.rest.compareTo(last) <= 0) {
      new IpRange(open.rest, last).prefixes().forEach(piece -> out.accept(open.row.piece(piece)));
    }
  }
}
