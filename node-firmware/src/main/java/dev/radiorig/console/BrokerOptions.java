package dev.radiorig.console;

import dev.radiorig.support.InputException;
import dev.radiorig.support.SmallFiles;
import dev.radiorig.wire.BrokerAccess;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/**
 * How to reach a broker. A password comes from a file or the environment, never from an argument.
 */
public final class BrokerOptions {
  public static final String PASSWORD_VARIABLE = "RADIORIG_PASSWORD";

  @Option(
      names = "--broker",
      paramLabel = "URI",
      description = "The MQTT broker: tcp://HOST:PORT, or ssl://HOST:PORT for TLS.")
  public @Nullable String uri;

  @Option(
      names = "--username",
      paramLabel = "NAME",
      description =
          "The user on the broker. Default with a password: rig, medium, or the device's id.")
  public @Nullable String username;

  @Option(
      names = "--password-file",
      paramLabel = "FILE",
      description = "Holds the password. Default: the variable " + PASSWORD_VARIABLE + ".")
  public @Nullable Path passwordFile;

  @Option(
      names = "--ca-file",
      paramLabel = "FILE",
      description = "PEM certificates to trust for TLS. Default: the system's.")
  public @Nullable Path caFile;

  /** Reads the secrets for the given broker. */
  public BrokerAccess access(String brokerUri, String defaultUser) {
    String password =
        passwordFile == null
            ? System.getenv(PASSWORD_VARIABLE)
            : SmallFiles.text(passwordFile).lines().findFirst().orElse("");
    String user = username == null && password != null ? defaultUser : username;
    BrokerAccess access =
        new BrokerAccess(
            brokerUri, user, password, caFile == null ? null : SmallFiles.text(caFile));
    if (caFile != null && !access.usesTls()) {
      throw new InputException(
          "a CA file is given, but " + access + " does not use TLS; write ssl://HOST:PORT");
    }
    return access;
  }
}
