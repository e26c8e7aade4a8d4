package org.ebitnet.study.files;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.io.NumberOutput;
import java.io.IOException;
import java.io.InputStream;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apiguardian.api.API;
import org.ebitnet.emulator.Decimals;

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
          FORMAT.printRecord(out, header.toArray());
          for (Iterator<List<String>> each = rows.iterator(); each.hasNext(); ) {
            FORMAT.printRecord(out, each.next().toArray());
          }
        });
  }

  /** A user's text, behind an apostrophe if a spreadsheet would take it for a formula. */
  public static String text(String text) {
    return FORMULA.matcher(text).lookingAt() && !NUMBER.matcher(text).matches() ? "'" + text : text;
  }

  /** Drops the last digits, which in a product or quotient of decimals are rounding error. */
  public static double withoutNoise(double value) {
    return Decimals.withoutNoise(value);
  }

  /** Whether a file is absent, or is a table with these headings and so may be replaced. */
  public static boolean isAbsentOrHeaded(Path file, List<String> header) {
    if (!Files.exists(file)) {
      return true;
    }
    byte[] expected = (FORMAT.format(header.toArray()) + "\n").getBytes(UTF_8);
    try (InputStream in = Files.newInputStream(file)) {
      return Arrays.equals(in.readNBytes(expected.length), expected);
    } catch (IOException unreadable) {
      return false;
    }
  }

  /** The same for a table that has gained columns, and once had only the first few. */
  public static boolean isAbsentOrHeaded(Path file, List<String> header, int fewestColumns) {
    return IntStream.rangeClosed(fewestColumns, header.size())
        .anyMatch(columns -> isAbsentOrHeaded(file, header.subList(0, columns)));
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
