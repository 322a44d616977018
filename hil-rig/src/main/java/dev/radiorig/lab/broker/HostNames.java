package dev.radiorig.lab.broker;

import dev.radiorig.support.InputException;
import dev.radiorig.wire.BrokerAccess;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.util.regex.Pattern;

/** The names and addresses in a broker's certificate. Nothing here looks a name up. */
public final class HostNames {
  private static final Pattern FORM = Pattern.compile("[A-Za-z0-9:][A-Za-z0-9.:-]*");

  private HostNames() {}

  /** The address of a broker with TLS, if a client can connect to one so named. */
  public static String tlsUri(String host, int port) {
    require(host);
    return BrokerAccess.anonymous("ssl://" + (isIpv6(host) ? "[" + host + "]" : host) + ":" + port)
        .uri();
  }

  static void require(String host) {
    if (!FORM.matcher(host).matches()) {
      throw new InputException("'" + host + "' is not a host name or address");
    }
    if (isIpv6(host)) {
      parseIpv6(host);
    }
  }

  static boolean isAddress(String host) {
    return isIpv6(host) || host.matches("[0-9.]+");
  }

  /** An IPv6 address has many spellings. */
  static boolean areSame(String one, String other) {
    return (isIpv6(one) && isIpv6(other))
        ? parseIpv6(one).equals(parseIpv6(other))
        : one.equalsIgnoreCase(other);
  }

  private static boolean isIpv6(String host) {
    return host.contains(":");
  }

  private static InetAddress parseIpv6(String host) {
    try {
      return InetAddress.getByName("[" + host + "]");
    } catch (UnknownHostException e) {
      throw new InputException(
          "'" + host + "' is not a host name or address; a port is given with --port", e);
    }
  }
}
