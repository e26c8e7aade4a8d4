package org.ebitnet.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.DigestInputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.ebitnet.extension.CommandWords;
import org.ebitnet.model.BadInputException;
import org.ebitnet.study.files.WholeFile;

/** Hashes the code of a user's policies, so that a sweep's folder can be tied to it. */
final class PolicyCode {
  private final Map<String, String> hashes = new TreeMap<>();

  private PolicyCode() {}

  /** A hash of each jar, each command and each file that a command names, by its name. */
  static Map<String, String> hashes(List<Path> jars, List<String> commands) {
    PolicyCode code = new PolicyCode();
    try {
      for (Path jar : jars) {
        code.addJar(jar);
      }
      for (String command : commands) {
        code.addCommand(command);
      }
    } catch (IOException e) {
      throw new BadInputException("cannot read a policy's code: " + WholeFile.reason(e), e);
    }
    return code.hashes;
  }

  /** Only the entries count, since a jar that is built again has new times in it. */
  private void addJar(Path jar) throws IOException {
    if (Files.isDirectory(jar)) {
      hashes.put(jar.toString(), hashOfTree(jar));
      return;
    }
    try (FileSystem entries = FileSystems.newFileSystem(jar)) {
      hashes.put(jar.toString(), hashOfTree(entries.getPath("/")));
    }
  }

  /** The words that name no file are settings of the policy, and are hashed together. */
  private void addCommand(String command) throws IOException {
    List<String> settings = new ArrayList<>();
    for (String word : CommandWords.of(command)) {
      Optional<Path> file = fileNamedBy(word);
      if (file.isPresent()) {
        hashes.put(file.get().toString(), hashOfFile(file.get()));
      } else {
        settings.add(word);
      }
    }
    hashes.put("the command " + command, hashOfText(String.join("\0", settings)));
  }

  /** A file may be named alone, as in {@code --weights=FILE}, or as a Python module. */
  private static Optional<Path> fileNamedBy(String word) {
    return Stream.of(word, word.substring(word.indexOf('=') + 1), word.replace('.', '/') + ".py")
        .map(File::new)
        .filter(File::isFile)
        .map(File::toPath)
        .findFirst();
  }

  private static String hashOfTree(Path root) throws IOException {
    StringBuilder listing = new StringBuilder();
    try (Stream<Path> all = Files.walk(root)) {
      for (Path file : all.filter(Files::isRegularFile).sorted().toList()) {
        listing.append(root.relativize(file)).append('\0').append(hashOfFile(file));
      }
    }
    return hashOfText(listing.toString());
  }

  private static String hashOfFile(Path file) throws IOException {
    MessageDigest digest = sha256();
    try (InputStream in = new DigestInputStream(Files.newInputStream(file), digest)) {
      in.transferTo(OutputStream.nullOutputStream());
    }
    return HexFormat.of().formatHex(digest.digest());
  }

  private static String hashOfText(String text) {
    return HexFormat.of().formatHex(sha256().digest(text.getBytes(UTF_8)));
  }

  private static MessageDigest sha256() {
    try {
      return MessageDigest.getInstance("SHA-256");
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("every Java platform has SHA-256", e);
    }
  }
}
