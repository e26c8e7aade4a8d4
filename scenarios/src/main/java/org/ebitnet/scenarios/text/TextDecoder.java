package org.ebitnet.scenarios.text;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apiguardian.api.API;
import org.ebitnet.model.BadInputException;
import org.jspecify.annotations.Nullable;

/**
 * The one place where bytes become text. The result has no byte-order mark, and \n ends lines.
 *
 * @hidden
 */
@API(status = API.Status.INTERNAL)
public final class TextDecoder {
  private static final Pattern DECLARED =
      Pattern.compile("\\A\\s*<\\?xml[^>]*encoding\\s*=\\s*[\"']([A-Za-z][\\w.-]*)");

  /** What Cyrillic, Greek and East Asian code pages look like when read as Windows-1252. */
  private static final Pattern NOT_WESTERN = Pattern.compile("[^\\x00-\\x7F\\xA0]{4}|\uFFFD");

  private static final Pattern NOT_ASCII = Pattern.compile("\\w{0,20}[^\\x00-\\x7F]\\p{L}{0,20}");

  private TextDecoder() {}

  /**
   * Reads a file.
   *
   * @param notes told when the encoding had to be assumed
   */
  public static String read(Path file, Consumer<String> notes) {
    Origin origin = new Origin(file.toString(), 0);
    if (Files.isDirectory(file)) {
      throw origin.error("this is a folder. Name a file in it.");
    }
    try (InputStream in = Files.newInputStream(file)) {
      // A pipe has no size, so the read is bounded as well.
      if (Files.size(file) <= Limits.FILE_BYTES) {
        byte[] bytes = in.readNBytes(Limits.FILE_BYTES + 1);
        if (bytes.length <= Limits.FILE_BYTES) {
          return decode(bytes, file.toString(), notes);
        }
      }
      throw origin.error("the file has " + Limits.exceeded(Limits.FILE_BYTES, "bytes"));
    } catch (NoSuchFileException e) {
      throw origin.error("there is no such file.");
    } catch (AccessDeniedException e) {
      throw origin.error("you have no permission to read this file.");
    } catch (IOException e) {
      throw new BadInputException(origin + ": cannot read the file: " + e.getMessage(), e);
    }
  }

  /** Takes UTF-8, UTF-16, UTF-32, what an XML declaration names, and else Windows-1252. */
  public static String decode(byte[] bytes, String source, Consumer<String> notes) {
    if (startsWith(bytes, 'P', 'K', 3, 4) || startsWith(bytes, 0x1F, 0x8B)) {
      throw new Origin(source, 0)
          .error("this is an archive or a workbook. Unpack it, or save it as text.");
    }
    Charset charset = wideCharset(bytes);
    if (charset == null) {
      charset = isUtf8(bytes) ? UTF_8 : declaredCharset(bytes);
    }
    String text = charset != null ? new String(bytes, charset) : western(bytes, source, notes);
    if (text.indexOf('\0') >= 0) {
      throw new Origin(source, 0).error("this is not a text file. Save it as UTF-8 text.");
    }
    return normalise(text);
  }

  /** Drops byte-order marks and a DOS end-of-file mark, and turns every line end into \n. */
  public static String normalise(String text) {
    int start = 0;
    while (text.startsWith("\uFEFF", start)) {
      start++;
    }
    int end = text.endsWith("\u001A") ? text.length() - 1 : text.length();
    return text.substring(start, end)
        .replace("\r\r\n", "\n")
        .replace("\r\n", "\n")
        .replace('\r', '\n');
  }

  /** The line, counted from 1, of a character. */
  public static int lineOf(String text, int index) {
    return 1 + (int) text.chars().limit(index).filter(it -> it == '\n').count();
  }

  private static @Nullable Charset wideCharset(byte[] bytes) {
    if (startsWith(bytes, 0xFF, 0xFE, 0, 0)) {
      return Charset.forName("UTF-32LE");
    }
    if (startsWith(bytes, 0, 0, 0xFE, 0xFF)) {
      return Charset.forName("UTF-32BE");
    }
    // Without a mark, UTF-16 shows in the zero half of its first, ASCII, character.
    if (startsWith(bytes, 0xFF, 0xFE) || (bytes.length > 1 && bytes[0] != 0 && bytes[1] == 0)) {
      return UTF_16LE;
    }
    return startsWith(bytes, 0xFE, 0xFF) || startsWith(bytes, 0) ? UTF_16BE : null;
  }

  private static @Nullable Charset declaredCharset(byte[] bytes) {
    Matcher declared = DECLARED.matcher(new String(bytes, 0, Math.min(200, bytes.length), UTF_8));
    if (!declared.find() || !Charset.isSupported(declared.group(1))) {
      return null;
    }
    Charset charset = Charset.forName(declared.group(1));
    return charset.name().startsWith("UTF") || charset.name().equals("US-ASCII") ? null : charset;
  }

  private static boolean isUtf8(byte[] bytes) {
    CharsetDecoder strict = UTF_8.newDecoder();
    ByteBuffer in = ByteBuffer.wrap(bytes);
    CharBuffer discarded = CharBuffer.allocate(4096);
    CoderResult result;
    do {
      result = strict.decode(in, discarded.clear(), true);
    } while (result.isOverflow());
    return !result.isError();
  }

  private static String western(byte[] bytes, String source, Consumer<String> notes) {
    checkNotDamagedUtf8(bytes, source);
    String text = new String(bytes, Charset.forName("windows-1252"));
    Matcher foreign = NOT_WESTERN.matcher(text);
    if (foreign.find()) {
      throw new Origin(source, lineOf(text, foreign.start()))
          .error("the text is not UTF-8, and its encoding cannot be told. Save it as UTF-8.");
    }
    Matcher sample = NOT_ASCII.matcher(text);
    if (sample.find()) {
      notes.accept(
          String.format(
              "%s is not UTF-8 and was read as Windows-1252. If %s on line %s is wrong, save the"
                  + " file as UTF-8.",
              source, Hints.quote(sample.group()), lineOf(text, sample.start())));
    }
    return text;
  }

  /** Read as Windows-1252, a UTF-8 file with one bad byte would have every accent garbled. */
  private static void checkNotDamagedUtf8(byte[] bytes, String source) {
    String text = new String(bytes, UTF_8);
    if (text.chars().anyMatch(it -> it > 0x7F && it != 0xFFFD)) {
      throw new Origin(source, lineOf(text, text.indexOf(0xFFFD)))
          .error("this line is not UTF-8, though other text in the file is. Save it all as UTF-8.");
    }
  }

  private static boolean startsWith(byte[] bytes, int... prefix) {
    for (int i = 0; i < prefix.length; i++) {
      if (i >= bytes.length || Byte.toUnsignedInt(bytes[i]) != prefix[i]) {
        return false;
      }
    }
    return true;
  }
}
