package dev.radiorig.lab.broker;

import java.util.Map;
import java.util.Set;
import javax.security.auth.Subject;
import org.apache.activemq.artemis.core.security.CheckType;
import org.apache.activemq.artemis.core.security.Role;
import org.apache.activemq.artemis.spi.core.protocol.RemotingConnection;
import org.apache.activemq.artemis.spi.core.security.ActiveMQSecurityManager5;
import org.apache.activemq.artemis.spi.core.security.jaas.UserPrincipal;
import org.jspecify.annotations.Nullable;

/** Holds Artemis to the lab's passwords and {@link AccessRules}. */
final class BrokerSecurity implements ActiveMQSecurityManager5 {
  private final Map<String, String> hashes;

  BrokerSecurity(Map<String, String> hashes) {
    this.hashes = hashes;
  }

  @Override
  public @Nullable Subject authenticate(
      @Nullable String user,
      @Nullable String password,
      RemotingConnection connection,
      String domain) {
    if (user == null
        || password == null
        || !PasswordHash.matches(hashes.getOrDefault(user, ""), password)) {
      return null;
    }
    return new Subject(true, Set.of(new UserPrincipal(user)), Set.of(), Set.of());
  }

  @Override
  public boolean authorize(Subject subject, Set<Role> roles, CheckType check, String address) {
    // Artemis writes topics with . for / and * for +, and appends "::queue" for a subscription.
    String name = address.replaceFirst("(?s)::.*", "");
    String topic = name.replace('.', '/').replace('*', '+');
    return name.matches("[\\w.*#-]+")
        && subject.getPrincipals(UserPrincipal.class).stream()
            .map(UserPrincipal::getName)
            .anyMatch(
                user ->
                    switch (check) {
                      case SEND -> AccessRules.allows(user, true, topic);
                      case CREATE_ADDRESS, DELETE_ADDRESS ->
                          AccessRules.allows(user, true, topic)
                              || AccessRules.allows(user, false, topic);
                      case CONSUME,
                          CREATE_DURABLE_QUEUE,
                          CREATE_NON_DURABLE_QUEUE,
                          DELETE_DURABLE_QUEUE,
                          DELETE_NON_DURABLE_QUEUE ->
                          AccessRules.allows(user, false, topic);
                      default -> false;
                    });
  }

  @Override
  public boolean validateUser(String user, String password) {
    return false;
  }

  @Override
  public boolean validateUserAndRole(
      String user, String password, Set<Role> roles, CheckType check) {
    return false;
  }
}
