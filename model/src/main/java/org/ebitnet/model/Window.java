package org.ebitnet.model;

import java.util.List;

/** The steps from {@code from} up to, but not including, {@code until}. */
public record Window(int from, int until) {
  /** The {@code until} of a window that never closes. */
  public static final int FOREVER = Integer.MAX_VALUE;

  public boolean contains(int step) {
    return from <= step && step < until;
  }

  public static boolean anyContains(List<Window> windows, int step) {
    for (int i = 0; i < windows.size(); i++) {
      if (windows.get(i).contains(step)) {
        return true;
      }
    }
    return false;
  }
}
