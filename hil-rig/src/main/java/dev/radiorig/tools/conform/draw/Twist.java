package dev.radiorig.tools.conform.draw;

import dev.radiorig.experiment.Experiment;
import dev.radiorig.run.twin.Script;
import dev.radiorig.wire.Image;
import java.util.function.UnaryOperator;

/**
 * A change to a drawn run, or to what one of its nodes is given, that no option of a run can make.
 *
 * @param kind the same for all twists that try the same thing
 * @param size how far it goes, in bits or bytes or as a count
 * @param words says it to the user, after "with"
 */
public record Twist(
    String kind,
    long size,
    String words,
    UnaryOperator<Experiment> ofRun,
    UnaryOperator<Image> ofEveryImage,
    UnaryOperator<Script> ofScript) {
  static Twist ofRun(String kind, long size, String words, UnaryOperator<Experiment> change) {
    return new Twist(kind, size, words, change, image -> image, script -> script);
  }

  static Twist ofEveryImage(
      String kind,
      long size,
      String words,
      UnaryOperator<Experiment> ofRun,
      UnaryOperator<Image> change) {
    return new Twist(kind, size, words, ofRun, change, script -> script);
  }

  static Twist ofScript(String kind, long size, String words, UnaryOperator<Script> change) {
    return new Twist(kind, size, words, run -> run, image -> image, change);
  }

  /** The same twist, after which the node hears nothing from that round on. */
  Twist silentAfter(long round) {
    return new Twist(
        kind, size, words, ofRun, ofEveryImage, script -> ofScript.apply(script).until(round));
  }
}
