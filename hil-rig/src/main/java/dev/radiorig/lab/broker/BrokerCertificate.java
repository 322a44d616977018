package dev.radiorig.lab.broker;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import dev.radiorig.support.AtomicFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.cert.X509Certificate;
import java.util.Base64;
import java.util.List;

/**
 * A self-signed certificate for the broker, made with the Java runtime's keytool. Clients trust
 * exactly this certificate, so no CA key exists that could leak.
 */
record BrokerCertificate(KeyStore store) {
  /**
   * PKCS #12 needs a password. This one is no secret: the file is owner-only, like the PEM key
   * beside it.
   */
  static final String STORE_PASSWORD = "radiorig";

  private static final String ALIAS = "broker";

  /** Loads the key store, and first creates it for these hosts if it is missing. */
  static BrokerCertificate loadOrCreate(Path file, Path privateFolder, List<String> hosts)
      throws IOException, GeneralSecurityException {
    if (!Files.exists(file)) {
      // keytool sets no permissions, so it writes where nobody else can look.
      Path draft = privateFolder.resolve(file.getFileName());
      generate(draft, hosts);
      AtomicFiles.replacePrivately(file, Files.readAllBytes(draft));
      Files.delete(draft);
    }
    return load(file);
  }

  static BrokerCertificate load(Path file) throws IOException, GeneralSecurityException {
    return new BrokerCertificate(KeyStore.getInstance(file.toFile(), STORE_PASSWORD.toCharArray()));
  }

  private static void generate(Path file, List<String> hosts) throws IOException {
    String names =
        hosts.stream()
            .map(host -> (HostNames.isAddress(host) ? "ip:" : "dns:") + host)
            .collect(joining(","));
    // Valid from last year on, since a Pi without a clock battery wakes up in the past.
    Process keytool =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "keytool").toString(),
                "-genkeypair",
                "-alias",
                ALIAS,
                "-keyalg",
                "EC",
                "-dname",
                "CN=Radiorig broker",
                "-ext",
                "san=" + names,
                "-startdate",
                "-1y",
                "-validity",
                "4000",
                "-storetype",
                "PKCS12",
                "-keystore",
                file.toString(),
                "-storepass",
                STORE_PASSWORD)
            .redirectErrorStream(true)
            .start();
    String output = new String(keytool.getInputStream().readAllBytes(), UTF_8);
    if (keytool.onExit().join().exitValue() != 0) {
      throw new IOException(output.strip());
    }
  }

  boolean names(String host) throws GeneralSecurityException {
    var alternatives = ((X509Certificate) store.getCertificate(ALIAS)).getSubjectAlternativeNames();
    return alternatives.stream()
        .anyMatch(name -> HostNames.areSame(host, String.valueOf(name.get(1))));
  }

  String certificatePem() throws GeneralSecurityException {
    return pem("CERTIFICATE", store.getCertificate(ALIAS).getEncoded());
  }

  String keyPem() throws GeneralSecurityException {
    return pem("PRIVATE KEY", store.getKey(ALIAS, STORE_PASSWORD.toCharArray()).getEncoded());
  }

  private static String pem(String type, byte[] der) {
    return "-----BEGIN "
        + type
        + "-----\n"
        + Base64.getMimeEncoder(64, new byte[] {'\n'}).encodeToString(der)
        + "\n-----END "
        + type
        + "-----\n";
  }
}
