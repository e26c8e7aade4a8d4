package org.ebitnet.cli;

import java.io.PrintWriter;
import java.io.Writer;
import org.ebitnet.scenarios.text.Hints;

/**
 * Writes the characters that could steer a terminal as their codes, so that a name from a file
 * cannot hide or reorder what is printed. JSON reads such a code back as the character.
 */
final class EscapingWriter extends Writer {
  private final PrintWriter target;

  private EscapingWriter(PrintWriter target) {
    this.target = target;
  }

  static PrintWriter around(PrintWriter target) {
    return new PrintWriter(new EscapingWriter(target), true) {
      @Override
      public boolean checkError() {
        return target.checkError();
      }
    };
  }

  @Override
  public void write(char[] text, int offset, int length) {
    int plainFrom = offset;
    for (int at = offset; at < offset + length; at++) {
      char next = text[at];
      // Lines, and the progress bar that redraws its own, need these three.
      if (Hints.steersTerminal(next) && next != '\n' && next != '\r' && next != '\t') {
        target.write(text, plainFrom, at - plainFrom);
        target.write(Hints.escape(String.valueOf(next)));
        plainFrom = at + 1;
      }
    }
    target.write(text, plainFrom, offset + length - plainFrom);
  }

  @Override
  public void flush() {
    target.flush();
  }

  @Override
  public void close() {
    target.close();
  }
}
