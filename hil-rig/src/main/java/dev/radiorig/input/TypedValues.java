package dev.radiorig.input;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.DeserializationContext;
import com.fasterxml.jackson.databind.JsonMappingException;
import com.fasterxml.jackson.databind.deser.DeserializationProblemHandler;
import dev.radiorig.support.InputException;
import dev.radiorig.support.TypedNumbers;
import java.io.IOException;
import java.util.Set;

/** Lets a file that a person wrote spell numbers and truth values as the command line does. */
final class TypedValues extends DeserializationProblemHandler {
  /** The keys whose values may be percentages. */
  private static final Set<String> SHARES = Set.of("loss", "probability", "dutyCycle");

  @Override
  public Object handleWeirdStringValue(
      DeserializationContext context, Class<?> type, String text, String problem)
      throws IOException {
    String key = requireNonNullElse(context.getParser().currentName(), "a value in the list");
    try {
      if (type == int.class || type == Integer.class) {
        return TypedNumbers.smallWhole(text);
      }
      if (type == long.class || type == Long.class) {
        return TypedNumbers.whole(text);
      }
      if (type == double.class || type == Double.class) {
        return SHARES.contains(key) ? TypedNumbers.share(text) : TypedNumbers.decimal(text);
      }
      return type == boolean.class || type == Boolean.class
          ? TypedNumbers.truth(text)
          : NOT_HANDLED;
    } catch (InputException refusal) {
      throw JsonMappingException.from(
          context.getParser(), key + " " + refusal.getMessage(), refusal);
    }
  }
}
