package dev.radiorig.input;

import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.io.IOContext;
import com.fasterxml.jackson.dataformat.yaml.YAMLAnchorReplayingParser;
import com.fasterxml.jackson.dataformat.yaml.YAMLFactory;
import com.fasterxml.jackson.dataformat.yaml.YAMLFactoryBuilder;
import com.fasterxml.jackson.dataformat.yaml.YAMLParser;
import java.io.IOException;
import java.io.Reader;
import java.util.regex.Pattern;
import org.yaml.snakeyaml.LoaderOptions;
import org.yaml.snakeyaml.events.ScalarEvent;

/**
 * YAML in which a value keeps its spelling. YAML 1.1 takes 010 for 8, no for false and 1.10 for
 * 1.1, which renames nodes and changes figures. Here a value is a number or a truth value only if
 * it would be written back as it stands. Any other is text, which becomes a decimal number where a
 * number is expected. An alias stands for the value of its anchor.
 */
final class SpellingYamlParser extends YAMLAnchorReplayingParser {
  private static final Pattern KEEPS_ITS_SPELLING =
      Pattern.compile("0|-?[1-9]\\d*|true|false|null|~|");

  /** Makes these parsers, and the usual generators. */
  static final class Factory extends YAMLFactory {
    private static final long serialVersionUID = 1;

    Factory(YAMLFactoryBuilder settings) {
      super(settings);
    }

    @Override
    protected YAMLParser _createParser(Reader text, IOContext context) {
      return new SpellingYamlParser(
          context, _parserFeatures, _yamlParserFeatures, _loaderOptions, text);
    }
  }

  private SpellingYamlParser(
      IOContext context, int features, int yamlFeatures, LoaderOptions options, Reader text) {
    super(context, features, yamlFeatures, options, null, text);
  }

  @Override
  protected JsonToken _decodeScalar(ScalarEvent scalar) throws IOException {
    if (KEEPS_ITS_SPELLING.matcher(scalar.getValue()).matches()) {
      return super._decodeScalar(scalar);
    }
    _textValue = scalar.getValue();
    _cleanedTextValue = null;
    return JsonToken.VALUE_STRING;
  }
}
