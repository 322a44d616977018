package dev.radiorig.json;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.exc.InputCoercionException;
import com.fasterxml.jackson.databind.JsonMappingException;
import com.fasterxml.jackson.databind.exc.InvalidNullException;
import com.fasterxml.jackson.databind.exc.InvalidTypeIdException;
import com.fasterxml.jackson.databind.exc.MismatchedInputException;
import com.fasterxml.jackson.databind.exc.ValueInstantiationException;
import dev.radiorig.support.Causes;
import dev.radiorig.support.Text;
import java.io.IOException;
import java.util.Arrays;
import java.util.Collection;

/** Jackson's exceptions, without its class names. */
public final class JsonProblems {
  private JsonProblems() {}

  public static String explain(IOException failure) {
    if (!(failure instanceof JsonProcessingException problem)
        || failure instanceof ValueInstantiationException) {
      return Text.excerpt(Causes.of(failure), 200);
    }
    if (problem instanceof InvalidTypeIdException type) {
      return type.getTypeId() == null
          ? "expected an object with a 'type'"
          : "unknown type '" + Text.excerpt(type.getTypeId(), 40) + "'";
    }
    if (problem instanceof InvalidNullException missing) {
      return "'" + path(missing) + "' needs a value";
    }
    if (problem instanceof MismatchedInputException mismatch && mismatch.getTargetType() != null) {
      String path = path(mismatch);
      return "expected "
          + shape(mismatch.getTargetType())
          + (path.isEmpty() ? "" : " for '" + path + "'");
    }
    if (problem instanceof InputCoercionException
        || problem.getCause() instanceof InputCoercionException) {
      return (problem instanceof JsonMappingException mapping ? "'" + path(mapping) + "'" : "it")
          + " must be a smaller number";
    }
    String message = requireNonNullElse(problem.getOriginalMessage(), "malformed");
    return Text.excerpt(
        message
            .replaceAll(
                "(?s) \\((start marker|for \\w+ starting) at .*|, from `.*`|: enable `.*|"
                    + " \\([^()]*Feature.*",
                "")
            .replaceAll("\\s+", " "),
        200);
  }

  private static String path(JsonMappingException problem) {
    return Text.excerpt(
        problem.getPath().stream()
            .map(
                step ->
                    step.getFieldName() == null
                        ? "[" + step.getIndex() + "]"
                        : "." + step.getFieldName())
            .collect(joining())
            .replaceFirst("^\\.", ""),
        100);
  }

  private static String shape(Class<?> type) {
    if (type.isEnum()) {
      return Arrays.stream(type.getEnumConstants()).map(String::valueOf).collect(joining(" or "));
    }
    if (type == String.class) {
      return "text";
    }
    if (type == boolean.class || type == Boolean.class) {
      return "true or false";
    }
    if (type == double.class || type == Double.class) {
      return "a number";
    }
    if (type.isPrimitive() || Number.class.isAssignableFrom(type)) {
      return "a whole number";
    }
    return type.isArray() || Collection.class.isAssignableFrom(type)
        ? "a list"
        : "keys with values";
  }
}
