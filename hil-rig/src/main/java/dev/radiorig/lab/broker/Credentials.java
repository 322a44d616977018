package dev.radiorig.lab.broker;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.radiorig.support.AtomicFiles;
import dev.radiorig.support.Causes;
import dev.radiorig.support.InputException;
import dev.radiorig.support.Resources;
import dev.radiorig.support.SmallFiles;
import dev.radiorig.wire.BrokerAccess;
import dev.radiorig.wire.Topics;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.attribute.FileOwnerAttributeView;
import java.nio.file.attribute.UserPrincipal;
import java.security.GeneralSecurityException;
import java.security.SecureRandom;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A lab's credentials: an owner-only folder with the broker's certificate, a password for each
 * user, and Mosquitto's configuration.
 */
public record Credentials(Path folder) {
  private static final int PASSWORD_BYTES = 18;
  private static final String SERVICE_USER = "mosquitto";

  public Path caFile() {
    return folder.resolve("ca.pem");
  }

  public Path passwordFile(String user) {
    return secrets().resolve(Topics.requireId(user) + ".password");
  }

  public Path mosquittoConfig() {
    return folder.resolve("mosquitto.conf");
  }

  private Path secrets() {
    return folder.resolve("secrets");
  }

  Path keyStore() {
    return folder.resolve("broker.p12");
  }

  /**
   * Makes whatever is missing. The certificate and the passwords that exist are kept, so running it
   * again adds devices.
   *
   * @param hosts the names and addresses under which clients will reach the broker
   */
  public void create(List<String> hosts, int port, List<String> devices) {
    hosts.forEach(HostNames::require);
    for (String device : devices) {
      if (Set.of(AccessRules.RIG, AccessRules.MEDIUM).contains(Topics.requireId(device))) {
        throw new InputException(
            "a device cannot be called " + device + ": that user has wider rights");
      }
    }
    try {
      AtomicFiles.createPrivateFolder(secrets());
      BrokerCertificate certificate = BrokerCertificate.loadOrCreate(keyStore(), secrets(), hosts);
      for (String host : hosts) {
        if (!certificate.names(host)) {
          throw new InputException(
              "the certificate in "
                  + folder
                  + " does not name "
                  + host
                  + "; delete "
                  + keyStore()
                  + " to get a new one, which every device will then need");
        }
      }
      giveToOwner(keyStore());
      keepOutOfGit();
      write(caFile(), certificate.certificatePem());
      write(folder.resolve("broker.key"), certificate.keyPem());
      writePasswords(
          Stream.concat(Stream.of(AccessRules.RIG, AccessRules.MEDIUM), devices.stream()).toList());
      write(folder.resolve("acl"), AccessRules.mosquittoAcl());
      writeMosquittoConfig(port);
    } catch (IOException | GeneralSecurityException e) {
      throw new InputException("cannot write credentials to " + folder + ": " + Causes.of(e), e);
    }
  }

  private void writeMosquittoConfig(int port) throws IOException {
    String owner = Files.getOwner(secrets()).getName();
    String config = Resources.text(Credentials.class, "mosquitto.conf");
    // The system's service has persistence already, and does not start if a second place is named.
    if (!owner.equals(SERVICE_USER)) {
      Path state = folder.resolve("state");
      AtomicFiles.createPrivateFolder(state);
      write(state.resolve(".gitignore"), "*\n");
      giveToOwner(state);
      config += "\n" + Resources.text(Credentials.class, "persistence.conf");
    }
    write(
        mosquittoConfig(),
        config
            .replace("@PORT@", Integer.toString(port))
            .replace("@OWNER@", owner)
            .replace("@FOLDER@", folder.toAbsolutePath().normalize().toString()));
  }

  /** The folder often lies in a checkout. */
  private void keepOutOfGit() throws IOException {
    Path ignored = folder.resolve(".gitignore");
    if (!Files.exists(ignored)) {
      write(ignored, "/secrets/\n/broker.key\n/broker.p12\n/passwords\n");
    }
  }

  private void writePasswords(List<String> users) throws IOException {
    for (String user : users) {
      if (!Files.exists(passwordFile(user))) {
        byte[] random = new byte[PASSWORD_BYTES];
        new SecureRandom().nextBytes(random);
        write(passwordFile(user), Base64.getUrlEncoder().encodeToString(random) + "\n");
      }
    }
    StringBuilder hashes = new StringBuilder();
    try (Stream<Path> files = Files.list(secrets())) {
      for (Path file :
          files.filter(path -> path.toString().endsWith(".password")).sorted().toList()) {
        hashes
            .append(file.getFileName().toString().replace(".password", ":"))
            .append(PasswordHash.of(Files.readString(file).strip()))
            .append('\n');
      }
    }
    write(folder.resolve("passwords"), hashes.toString());
  }

  private void write(Path file, String content) throws IOException {
    AtomicFiles.replacePrivately(file, content.getBytes(UTF_8));
    giveToOwner(file);
  }

  /** What root adds to another user's credentials must stay readable by that user's broker. */
  private void giveToOwner(Path file) throws IOException {
    UserPrincipal owner = Files.getOwner(secrets());
    FileOwnerAttributeView view =
        Files.getFileAttributeView(file, FileOwnerAttributeView.class, LinkOption.NOFOLLOW_LINKS);
    if (!view.getOwner().equals(owner)) {
      view.setOwner(owner);
    }
  }

  /** Whether the certificate that {@link #create} left is good for a host. */
  public boolean certifies(String host) {
    try {
      return BrokerCertificate.load(keyStore()).names(host);
    } catch (IOException | GeneralSecurityException e) {
      throw new InputException("cannot read " + keyStore() + ": " + Causes.of(e), e);
    }
  }

  /**
   * Mosquitto's program. Its folder is often not on a user's PATH, and then it is named in full.
   */
  public static String mosquittoProgram() {
    return Stream.of("/usr/sbin", "/usr/local/sbin", "/opt/homebrew/sbin")
        .map(home -> Path.of(home, "mosquitto"))
        .filter(Files::isExecutable)
        .map(Path::toString)
        .findFirst()
        .orElse("mosquitto");
  }

  /** The port that an earlier {@link #create} was given, or else the standard one. */
  public int port() {
    Matcher listener =
        Pattern.compile("(?m)^listener (\\d{1,5})")
            .matcher(Files.exists(mosquittoConfig()) ? SmallFiles.text(mosquittoConfig()) : "");
    return listener.find() ? Integer.parseInt(listener.group(1)) : BrokerAccess.DEFAULT_TLS_PORT;
  }

  /** How a user gets into the broker. */
  public BrokerAccess access(String uri, String user) {
    if (!Files.exists(passwordFile(user))) {
      throw new InputException(
          folder
              + " has no password for "
              + user
              + "; add one with 'rig credentials --devices "
              + user
              + "'");
    }
    BrokerAccess access =
        new BrokerAccess(
            uri, user, SmallFiles.text(passwordFile(user)).strip(), SmallFiles.text(caFile()));
    if (!access.usesTls()) {
      throw new InputException(
          "the credentials in "
              + folder
              + " are for TLS, but "
              + access
              + " is not; write ssl://HOST:PORT");
    }
    return access;
  }

  Map<String, String> passwordHashes() {
    return SmallFiles.text(folder.resolve("passwords"))
        .lines()
        .map(line -> line.split(":", 2))
        .filter(parts -> parts.length == 2)
        .collect(Collectors.toMap(parts -> parts[0], parts -> parts[1], (a, b) -> b));
  }
}
