package dev.radiorig;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import com.tngtech.archunit.lang.ArchCondition;
import com.tngtech.archunit.lang.ConditionEvents;
import com.tngtech.archunit.lang.SimpleConditionEvent;
import dev.radiorig.node.Action;
import dev.radiorig.node.Algorithm;
import dev.radiorig.node.Label;
import dev.radiorig.node.NodeSetup;
import dev.radiorig.node.SourceMessage;
import dev.radiorig.node.SourceTable;
import dev.radiorig.support.Hashing;
import dev.radiorig.wire.Image;
import java.nio.ByteBuffer;
import java.security.MessageDigest;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.UUID;
import org.jspecify.annotations.NullMarked;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The boundaries of docs/project/architecture.md. */
class ArchitectureTest {
  private static final JavaClasses CODE =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("dev.radiorig");
  private static final String[] MEDIUM_CORE = {
    "..medium.radio..", "..medium.rounds..", "..medium.fault..", "..medium.devices.."
  };

  @Test
  void packagesHaveNoCycles() {
    slices().matching("dev.radiorig.(*)..").should().beFreeOfCycles().check(CODE);
    slices().matching("dev.radiorig.(**)").should().beFreeOfCycles().check(CODE);
  }

  @Test
  void actionsAreToldApartByTheirVerbsSoThatANewOneCannotBeMissed() {
    assertThat(CODE.get(Action.class).getAllSubclasses())
        .hasSize(Action.Verb.values().length)
        .flatMap(JavaClass::getInstanceofChecksWithTypeOfSelf)
        .allMatch(check -> check.getOwner().getOwner().equals(check.getRawType()));
  }

  @Test
  void algorithmsHaveNoIoThreadsClockOrRandomness() {
    classes()
        .that()
        .resideInAPackage("dev.radiorig.algorithm..")
        .should()
        .onlyDependOnClassesThat(
            JavaClass.Predicates.resideInAnyPackage(
                    "dev.radiorig.algorithm..",
                    "dev.radiorig.node",
                    "java.lang",
                    "java.lang.invoke",
                    "java.util",
                    "java.util.function",
                    "java.util.stream",
                    "org.jspecify..",
                    "")
                .or(
                    JavaClass.Predicates.belongToAnyOf(
                        Hashing.class, MessageDigest.class, ByteBuffer.class)))
        .check(CODE);
    noClasses()
        .that()
        .resideInAPackage("dev.radiorig.algorithm..")
        .should()
        .dependOnClassesThat()
        .belongToAnyOf(System.class, Thread.class, Random.class, SplittableRandom.class, UUID.class)
        .orShould()
        .callMethod(Math.class, "random")
        .check(CODE);
  }

  @Test
  void algorithmsCannotOpenSourceMessagesOrShareState() {
    noClasses()
        .that()
        .resideInAPackage("dev.radiorig.algorithm..")
        .should()
        .dependOnClassesThat()
        .belongToAnyOf(SourceTable.class, SourceMessage.class)
        .check(CODE);
    classes()
        .that()
        .resideInAPackage("dev.radiorig.algorithm..")
        .should(
            new ArchCondition<JavaClass>("have no static variables") {
              @Override
              public void check(JavaClass type, ConditionEvents events) {
                type.getFields().stream()
                    .filter(
                        field ->
                            field.getModifiers().toString().contains("STATIC")
                                && !field.getModifiers().toString().contains("FINAL"))
                    .forEach(
                        field ->
                            events.add(SimpleConditionEvent.violated(field, field.getFullName())));
              }
            })
        .check(CODE);
  }

  @Test
  void theMediumKnowsNeitherLabelsNorAlgorithms() {
    noClasses()
        .that()
        .resideInAnyPackage(MEDIUM_CORE)
        .should()
        .dependOnClassesThat()
        .belongToAnyOf(Label.class, Algorithm.class, NodeSetup.class, Image.class)
        .check(CODE);
    noClasses()
        .that(JavaClass.Predicates.resideInAPackage("dev.radiorig.medium.."))
        .should()
        .dependOnClassesThat()
        .resideInAPackage("dev.radiorig.algorithm..")
        .check(CODE);
  }

  @ParameterizedTest
  @CsvSource({
    "org.eclipse.paho.., ..link",
    "com.fazecast.., ..link",
    "com.pi4j.., ..gpio",
    "org.apache.activemq.., ..broker"
  })
  void eachHardwareOrBrokerLibraryStaysInOnePackage(String library, String home) {
    noClasses()
        .that()
        .resideOutsideOfPackage(home)
        .should()
        .dependOnClassesThat()
        .resideInAPackage(library)
        .check(CODE);
  }

  @Test
  void everyPackageIsCheckedForNulls() {
    assertThat(
            CODE.stream()
                .map(JavaClass::getPackage)
                .distinct()
                .filter(found -> !found.isAnnotatedWith(NullMarked.class)))
        .isEmpty();
  }
}
