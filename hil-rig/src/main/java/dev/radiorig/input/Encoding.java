package dev.radiorig.input;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.io.Writer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Finds a file's character set from its byte-order mark, its zero bytes, its XML declaration, or
 * whether it is valid UTF-8.
 */
final class Encoding {
  static final Charset FALLBACK = Charset.forName("windows-1252");
  static final int HEAD_BYTES = 1024;

  private static final Pattern XML_DECLARATION =
      Pattern.compile("^\\s*<\\?xml[^>]*encoding=[\"']([A-Za-z][\\w.-]*)");

  private Encoding() {}

  /** The wide encoding that the first bytes give away, if any. */
  static Optional<Charset> wide(byte[] head) {
    String hex = HexFormat.of().formatHex(head, 0, Math.min(4, head.length));
    if (hex.equals("fffe0000") || hex.equals("0000feff")) {
      return Optional.of(Charset.forName("UTF-32"));
    }
    if (hex.startsWith("fffe") || hex.matches("(?!00)..00(?!00)..00")) {
      return Optional.of(Charset.forName("UTF-16LE"));
    }
    if (hex.startsWith("feff") || hex.matches("00(?!00)..00(?!00)..")) {
      return Optional.of(Charset.forName("UTF-16BE"));
    }
    return Optional.empty();
  }

  /** The single-byte or legacy encoding that an XML file declares, if any. */
  static Optional<Charset> declared(byte[] head) {
    Matcher declaration = XML_DECLARATION.matcher(new String(head, ISO_8859_1));
    boolean usable =
        declaration.find()
            && Charset.isSupported(declaration.group(1))
            && !declaration.group(1).toUpperCase(Locale.ROOT).startsWith("UTF");
    return usable ? Optional.of(Charset.forName(declaration.group(1))) : Optional.empty();
  }

  /**
   * Whether text that is not valid UTF-8 is mostly that all the same, so that a code page would
   * garble the rest.
   */
  static boolean isDamagedUtf8(InputStream bytes) throws IOException {
    try (bytes) {
      int[] beyondAscii =
          new String(bytes.readNBytes(1 << 20), UTF_8).chars().filter(c -> c > 0x7f).toArray();
      return 3 * Arrays.stream(beyondAscii).filter(c -> c == '\uFFFD').count() < beyondAscii.length;
    }
  }

  static boolean isUtf8(InputStream bytes) throws IOException {
    try (Reader strict = new InputStreamReader(bytes, UTF_8.newDecoder())) {
      strict.transferTo(Writer.nullWriter());
      return true;
    } catch (CharacterCodingException e) {
      return false;
    }
  }
}
