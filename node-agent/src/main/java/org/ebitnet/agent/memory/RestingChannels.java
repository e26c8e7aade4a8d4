package org.ebitnet.agent.memory;

import java.util.Arrays;

/**
 * The channels of a link that rest, in rising order of the first step that can bring each an ebit.
 * They come nearly in that order.
 */
final class RestingChannels {
  private long[] readySteps = new long[4];
  private int[] channels = new int[readySteps.length];
  private int start;
  private int size;

  int size() {
    return size;
  }

  long readyStep(int place) {
    return readySteps[start + place];
  }

  int channel(int place) {
    return channels[start + place];
  }

  void add(long readyStep, int channel) {
    if (start + size == readySteps.length) {
      readySteps = Arrays.copyOfRange(readySteps, start, start + 2 * size + 4);
      channels = Arrays.copyOfRange(channels, start, start + readySteps.length);
      start = 0;
    }
    int at = start + size++;
    for (; at > start && readySteps[at - 1] > readyStep; at--) {
      readySteps[at] = readySteps[at - 1];
      channels[at] = channels[at - 1];
    }
    readySteps[at] = readyStep;
    channels[at] = channel;
  }

  void removeFirst() {
    start = --size == 0 ? 0 : start + 1;
  }
}
