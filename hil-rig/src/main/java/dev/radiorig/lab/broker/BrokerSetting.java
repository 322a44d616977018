package dev.radiorig.lab.broker;

import dev.radiorig.support.Causes;
import dev.radiorig.support.InputException;
import dev.radiorig.wire.BrokerAccess;
import java.io.IOException;
import java.io.StringReader;
import java.net.URI;
import java.nio.charset.CharacterCodingException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.yaml.snakeyaml.Yaml;
import org.yaml.snakeyaml.error.MarkedYAMLException;
import org.yaml.snakeyaml.error.YAMLException;
import org.yaml.snakeyaml.nodes.MappingNode;
import org.yaml.snakeyaml.nodes.NodeTuple;
import org.yaml.snakeyaml.nodes.ScalarNode;

/**
 * The value of {@code broker} in a lab file. It is replaced where it stands, so that the user's
 * other keys, comments and layout stay as they are.
 */
public final class BrokerSetting {
  private final Path file;
  private final String text;
  private final ScalarNode value;

  private BrokerSetting(Path file, String text, ScalarNode value) {
    this.file = file;
    this.text = text;
    this.value = value;
  }

  /** Empty if the file names no broker. */
  public static Optional<BrokerSetting> findIn(Path file) {
    try {
      String text = Files.readString(file);
      if (new Yaml().compose(new StringReader(text)) instanceof MappingNode settings) {
        for (NodeTuple setting : settings.getValue()) {
          if (setting.getKeyNode() instanceof ScalarNode key
              && key.getValue().equals("broker")
              && setting.getValueNode() instanceof ScalarNode value
              && !value.getValue().isEmpty()) {
            return Optional.of(new BrokerSetting(file, text, value));
          }
        }
      }
      return Optional.empty();
    } catch (MarkedYAMLException e) {
      throw new InputException(
          file + ":" + (e.getProblemMark().getLine() + 1) + ": " + e.getProblem(), e);
    } catch (CharacterCodingException e) {
      throw new InputException("cannot update " + file + ": save it as UTF-8", e);
    } catch (IOException | YAMLException e) {
      throw new InputException("cannot read " + file + ": " + Causes.of(e), e);
    }
  }

  /** With scheme, host and port; empty unless the value is a usable TLS address. */
  public Optional<URI> address() {
    try {
      return Optional.of(BrokerAccess.anonymous(value.getValue()))
          .filter(BrokerAccess::usesTls)
          .map(access -> URI.create(access.uri()));
    } catch (InputException unusable) {
      return Optional.empty();
    }
  }

  public void replaceWith(String uri) {
    int start = text.offsetByCodePoints(0, value.getStartMark().getIndex());
    int end = text.offsetByCodePoints(0, value.getEndMark().getIndex());
    // A block scalar takes in the line breaks after it.
    int endOfWords = text.substring(0, end).stripTrailing().length();
    try {
      // In place, which keeps the file's owner, mode and links.
      Files.writeString(
          file, text.substring(0, start) + '"' + uri + '"' + text.substring(endOfWords));
    } catch (IOException e) {
      throw new InputException("cannot write " + file + ": " + Causes.of(e), e);
    }
  }
}
