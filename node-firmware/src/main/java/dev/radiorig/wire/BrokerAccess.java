package dev.radiorig.wire;

import static java.util.Objects.requireNonNullElse;

import dev.radiorig.support.InputException;
import dev.radiorig.support.Text;
import java.net.URI;
import java.net.URISyntaxException;
import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A broker and what it takes to get in.
 *
 * @param uri {@code tcp://HOST:PORT} or {@code ssl://HOST:PORT}; shorter and mqtt forms are
 *     completed
 * @param caPem the certificates to trust; absent means the system's
 */
public record BrokerAccess(
    String uri, @Nullable String username, @Nullable String password, @Nullable String caPem) {
  public static final int DEFAULT_PORT = 1883;
  public static final int DEFAULT_TLS_PORT = 8883;

  public BrokerAccess {
    uri = normalize(uri);
  }

  public static BrokerAccess anonymous(String uri) {
    return new BrokerAccess(uri, null, null, null);
  }

  public boolean usesTls() {
    return uri.startsWith("ssl:");
  }

  private static String normalize(String text) {
    // Checked first, so that no other message can repeat a password.
    if (text.contains("@")) {
      throw new InputException(
          "a broker address must not hold credentials; use --username and --password-file");
    }
    try {
      URI parsed = new URI(text.contains("://") ? text.strip() : "tcp://" + text.strip());
      String scheme = requireNonNullElse(parsed.getScheme(), "").toLowerCase(Locale.ROOT);
      boolean tls = Set.of("ssl", "tls", "mqtts").contains(scheme);
      if (parsed.getHost() != null
          && parsed.getPort() <= 0xffff
          && (tls || Set.of("tcp", "mqtt").contains(scheme))) {
        int port = parsed.getPort() >= 0 ? parsed.getPort() : tls ? DEFAULT_TLS_PORT : DEFAULT_PORT;
        if (tls && parsed.getHost().startsWith("[")) {
          // Paho sends the host as the TLS server name, in which Java allows no colon.
          throw new InputException(
              "TLS cannot connect to the IPv6 address "
                  + parsed.getHost()
                  + "; use a host name for it, or an IPv4 address");
        }
        return (tls ? "ssl://" : "tcp://") + parsed.getHost() + ":" + port;
      }
      throw new URISyntaxException(text, "unknown scheme, host or port");
    } catch (URISyntaxException e) {
      throw new InputException(
          "'"
              + Text.printable(text)
              + "' is not a broker address; write tcp://HOST:PORT or ssl://HOST:PORT",
          e);
    }
  }

  /** Only the address: the password must not reach a log. */
  @Override
  public String toString() {
    return uri;
  }
}
