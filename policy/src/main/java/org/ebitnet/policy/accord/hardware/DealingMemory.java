package org.ebitnet.policy.accord.hardware;

import java.util.HashMap;
import java.util.Map;

/**
 * What a switch remembers in order to deal ebits as their far ends do: its own recent notes, and
 * the paths to which its ebits were dealt.
 *
 * <p>As numbers, it is the count of notes; then each note that differed from the one before, after
 * the step of the first status that carried it; then an entry for each ebit that a far end may
 * take.
 */
final class DealingMemory {
  /** In place of a path: none, or more than one. */
  static final int NONE = -1;

  static final int SEVERAL = -2;

  /** An ebit's entry is its qubit's id and then these three. */
  static final int PATH = 1;

  static final int EARLIER_PATH = 2;
  static final int EARLIER_UNTIL = 3;
  private static final int ENTRY = 4;

  /** So many entries are searched one by one, which is quicker than listing them by id. */
  private static final int FEW_ENTRIES = 64;

  private final Map<Double, Integer> starts = new HashMap<>();

  private final double[] old;
  private final int noteSize;
  private final int notesEnd;
  private final double[] entries;
  private int entriesSize;

  DealingMemory(double[] old, int noteWords, int heldEbits) {
    this.old = old;
    noteSize = 1 + noteWords;
    notesEnd = old.length == 0 ? 0 : 1 + noteSize * (int) old[0];
    entries = new double[ENTRY * heldEbits];
  }

  /** Where the note that this switch's status of a step carried begins; -1 if it carried none. */
  int noteOf(int step) {
    for (int start = notesEnd - noteSize; start > 0; start -= noteSize) {
      if (old[start] <= step) {
        return start + 1;
      }
    }
    return -1;
  }

  double bid(int note, int side) {
    return note < 0 ? 0 : Bids.inMemory(old, note, side);
  }

  /** Where the last step's entry for a qubit begins; -1 if it has none. */
  int entryOf(long id) {
    if (old.length - notesEnd > ENTRY * FEW_ENTRIES) {
      if (starts.isEmpty()) {
        for (int start = notesEnd; start < old.length; start += ENTRY) {
          starts.putIfAbsent(old[start], start);
        }
      }
      return starts.getOrDefault((double) id, -1);
    }
    for (int start = notesEnd; start < old.length; start += ENTRY) {
      if (old[start] == (double) id) {
        return start;
      }
    }
    return -1;
  }

  /** One field of an entry; {@link #NONE} if there is no entry. */
  int field(int entry, int field) {
    return entry < 0 ? NONE : (int) old[entry + field];
  }

  void enter(long id, int path, int earlierPath, int earlierUntil) {
    entries[entriesSize] = (double) id;
    entries[entriesSize + PATH] = path;
    entries[entriesSize + EARLIER_PATH] = earlierPath;
    entries[entriesSize + EARLIER_UNTIL] = earlierUntil;
    entriesSize += ENTRY;
  }

  /**
   * The memory for the next step.
   *
   * @param note what the status of {@code nextStep} will carry
   * @param oldestStep no note of an earlier status will be asked for again
   */
  double[] saved(long[] note, int nextStep, int oldestStep) {
    int firstKept = Math.max(1, noteOf(oldestStep) - 1);
    int keptSize = Math.max(0, notesEnd - firstKept);
    int notesSize = keptSize + (isLastNote(note) ? 0 : noteSize);
    double[] saved = new double[1 + notesSize + entriesSize];
    saved[0] = (double) notesSize / noteSize;
    if (keptSize > 0) {
      System.arraycopy(old, firstKept, saved, 1, keptSize);
    }
    if (notesSize > keptSize) {
      saved[1 + keptSize] = nextStep;
      for (int word = 0; word < note.length; word++) {
        saved[2 + keptSize + word] = (double) note[word];
      }
    }
    System.arraycopy(entries, 0, saved, 1 + notesSize, entriesSize);
    return saved;
  }

  private boolean isLastNote(long[] note) {
    boolean same = notesEnd > 1;
    for (int word = 0; same && word < note.length; word++) {
      same = (long) old[notesEnd - note.length + word] == note[word];
    }
    return same;
  }
}
