package org.ebitnet.cluster.tls;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyFactory;
import java.security.PrivateKey;
import java.security.PublicKey;
import java.security.Signature;
import java.security.cert.CertificateException;
import java.security.cert.CertificateFactory;
import java.security.cert.X509Certificate;
import java.security.spec.PKCS8EncodedKeySpec;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.regex.Pattern;
import org.ebitnet.model.BadInputException;

/** Reads certificates and keys as OpenSSL writes them. */
final class Pem {
  private static final int MOST_BYTES = 4 << 20;

  private Pem() {}

  /** At least one, in the file's order. */
  static List<X509Certificate> certificates(Path file) {
    List<X509Certificate> certificates = new ArrayList<>();
    try {
      CertificateFactory factory = CertificateFactory.getInstance("X.509");
      for (byte[] block : blocks(file, "CERTIFICATE")) {
        certificates.add(
            (X509Certificate) factory.generateCertificate(new ByteArrayInputStream(block)));
      }
    } catch (CertificateException damaged) {
      throw new BadInputException(file + " holds a damaged certificate", damaged);
    }
    if (certificates.isEmpty()) {
      throw new BadInputException(file + " holds no certificate in PEM form");
    }
    return certificates;
  }

  /** The private half of {@code certified}. */
  static PrivateKey key(Path file, PublicKey certified) {
    List<byte[]> blocks = blocks(file, "PRIVATE KEY");
    if (blocks.isEmpty()) {
      throw new BadInputException(
          file
              + " holds no unencrypted PKCS #8 key in PEM form;"
              + " 'openssl pkcs8 -topk8 -nocrypt' converts other keys");
    }
    String mismatch = file + " is not the key of the certificate";
    try {
      String algorithm = certified.getAlgorithm();
      PrivateKey key =
          KeyFactory.getInstance(algorithm).generatePrivate(new PKCS8EncodedKeySpec(blocks.get(0)));
      Signature signature =
          Signature.getInstance(
              switch (algorithm) {
                case "EC" -> "SHA256withECDSA";
                case "RSA" -> "SHA256withRSA";
                default -> algorithm;
              });
      signature.initSign(key);
      byte[] signed = signature.sign();
      signature.initVerify(certified);
      if (!signature.verify(signed)) {
        throw new BadInputException(mismatch);
      }
      return key;
    } catch (GeneralSecurityException unfit) {
      throw new BadInputException(mismatch, unfit);
    }
  }

  private static List<byte[]> blocks(Path file, String label) {
    try (InputStream in = Files.newInputStream(file)) {
      return Pattern.compile("-----BEGIN " + label + "-----([^-]*)-----END")
          .matcher(new String(in.readNBytes(MOST_BYTES), ISO_8859_1))
          .results()
          .map(block -> Base64.getMimeDecoder().decode(block.group(1)))
          .toList();
    } catch (NoSuchFileException missing) {
      throw new BadInputException("cannot read " + file + ": there is no such file", missing);
    } catch (AccessDeniedException denied) {
      throw new BadInputException("cannot read " + file + ": permission denied", denied);
    } catch (IOException | IllegalArgumentException unreadable) {
      throw new BadInputException(
          "cannot read " + file + ": " + unreadable.getMessage(), unreadable);
    }
  }
}
