package org.ebitnet.study.files;

import com.fasterxml.jackson.core.io.NumberOutput;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apiguardian.api.API;

/**
 * Tables in UTF-8 that spreadsheets and scripts read alike.
 *
 * @hidden
 */
@API(status = API.Status.INTERNAL)
public final class Csv {
  private static final CSVFormat FORMAT =
      CSVFormat.RFC4180.builder().setRecordSeparator('\n').get();
  private static final Pattern FORMULA = Pattern.compile("[\t\r]|\\s*[=+\\-@]");
  private static final Pattern NUMBER = Pattern.compile("[+-]?\\d+(\\.\\d+)?([eE][+-]?\\d+)?");

  private Csv() {}

  public static void write(Path file, List<String> header, Stream<List<String>> rows) {
    WholeFile.write(
        file,
        out -> {
          Iterator<List<String>> all = Stream.concat(Stream.of(header), rows).iterator();
          while (all.hasNext()) {
            FORMAT.printRecord(out, all.next().toArray());
          }
        });
  }

  /** A user's text, behind an apostrophe if a spreadsheet would take it for a formula. */
  public static String text(String text) {
    return FORMULA.matcher(text).lookingAt() && !NUMBER.matcher(text).matches() ? "'" + text : text;
  }

  /** The shortest decimal that reads back as this value. Double.toString varies by Java release. */
  public static String number(double value) {
    if (Double.isInfinite(value)) {
      return value > 0 ? "inf" : "-inf";
    }
    if (Double.isNaN(value)) {
      return "";
    }
    return new BigDecimal(NumberOutput.toString(value, true)).stripTrailingZeros().toPlainString();
  }
}
