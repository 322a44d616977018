package dev.radiorig.lab.broker;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.security.GeneralSecurityException;
import java.security.MessageDigest;
import java.security.SecureRandom;
import java.util.Base64;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.crypto.SecretKeyFactory;
import javax.crypto.spec.PBEKeySpec;

/**
 * Mosquitto 2's password hashes, {@code $7$ITERATIONS$SALT$HASH} with PBKDF2 and SHA-512, so that
 * one file serves both brokers.
 */
final class PasswordHash {
  /** Mosquitto's own default. The passwords are 144 random bits, which need no stretching. */
  private static final int ITERATIONS = 101;

  private static final int SALT_BYTES = 12;
  private static final int HASH_BITS = 512;
  private static final Pattern FORM =
      Pattern.compile("\\$7\\$([1-9]\\d{0,6})\\$([A-Za-z0-9+/]{16})\\$.*");

  private PasswordHash() {}

  static String of(String password) {
    byte[] salt = new byte[SALT_BYTES];
    new SecureRandom().nextBytes(salt);
    return of(password, salt, ITERATIONS);
  }

  static boolean matches(String hash, String password) {
    Matcher parts = FORM.matcher(hash);
    return parts.matches()
        && MessageDigest.isEqual(
            hash.getBytes(UTF_8),
            of(
                    password,
                    Base64.getDecoder().decode(parts.group(2)),
                    Integer.parseInt(parts.group(1)))
                .getBytes(UTF_8));
  }

  private static String of(String password, byte[] salt, int iterations) {
    try {
      byte[] hash =
          SecretKeyFactory.getInstance("PBKDF2WithHmacSHA512")
              .generateSecret(new PBEKeySpec(password.toCharArray(), salt, iterations, HASH_BITS))
              .getEncoded();
      return "$7$"
          + iterations
          + "$"
          + Base64.getEncoder().encodeToString(salt)
          + "$"
          + Base64.getEncoder().encodeToString(hash);
    } catch (GeneralSecurityException e) {
      throw new IllegalStateException("this Java runtime lacks PBKDF2", e);
    }
  }
}
