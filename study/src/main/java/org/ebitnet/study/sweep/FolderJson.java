package org.ebitnet.study.sweep;

import com.fasterxml.jackson.core.JacksonException;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamWriteFeature;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Consumer;
import org.ebitnet.model.BadInputException;
import org.ebitnet.study.files.WholeFile;

/** The JSON in a sweep's folder. */
final class FolderJson {
  /** The fast writer spells a number the same way on every Java release; the JDK's does not. */
  static final JsonMapper MAPPER =
      JsonMapper.builder()
          .enable(StreamWriteFeature.USE_FAST_DOUBLE_WRITER)
          .enable(DeserializationFeature.FAIL_ON_MISSING_CREATOR_PROPERTIES)
          .disable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES)
          .build();

  private FolderJson() {}

  static String text(Object value) {
    try {
      return MAPPER.writeValueAsString(value);
    } catch (JsonProcessingException e) {
      throw new IllegalStateException(e);
    }
  }

  /** Reads a file with a {@code format} field. */
  static <T> T read(Path file, Class<T> type) {
    return read(file, type, unchanged -> {});
  }

  /** The same, where {@code migration} first adds the fields that earlier releases left out. */
  static <T> T read(Path file, Class<T> type, Consumer<ObjectNode> migration) {
    try {
      JsonNode tree = MAPPER.readTree(Files.readAllBytes(file));
      int format = tree.path("format").asInt();
      if (format > Manifest.FORMAT) {
        throw new BadInputException(
            "%s has format %s, but this ebitnet reads format %s; use a newer release"
                .formatted(file, format, Manifest.FORMAT));
      }
      if (format < 1) {
        throw new BadInputException(file + " is damaged, or was not written by ebitnet sweep");
      }
      migration.accept((ObjectNode) tree);
      return MAPPER.treeToValue(tree, type);
    } catch (JacksonException e) {
      throw new BadInputException(file + " is damaged, or was not written by ebitnet sweep", e);
    } catch (IOException e) {
      throw new BadInputException("cannot read " + file + ": " + WholeFile.reason(e), e);
    }
  }
}
