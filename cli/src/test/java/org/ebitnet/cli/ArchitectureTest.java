package org.ebitnet.cli;

import static com.tngtech.archunit.base.DescribedPredicate.describe;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.simpleNameEndingWith;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaMethodCall;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.Random;
import java.util.Set;
import org.ebitnet.model.Scenario;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
  private static final JavaClasses PRODUCT =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("org.ebitnet");

  /** The model, the policies and the state machines: all that decides a result. */
  private static final DescribedPredicate<JavaClass> CORE =
      resideInAnyPackage(
              "org.ebitnet.model..",
              "org.ebitnet.policy..",
              "org.ebitnet.protocol",
              "org.ebitnet.decider",
              "org.ebitnet.agent",
              "org.ebitnet.controller",
              "org.ebitnet.emulator.channel")
          .and(DescribedPredicate.not(simpleNameEndingWith("Actor")))
          .or(
              describe(
                  "the clock or the recorder",
                  type ->
                      Set.of("org.ebitnet.emulator.clock.Clock", "org.ebitnet.emulator.Recorder")
                          .contains(type.getName())));

  @Test
  void theCoreUsesNoAkkaAndNoInputOrOutput() {
    noClasses()
        .that(CORE)
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("akka..", "java.io..", "java.nio..", "java.net..", "org.slf4j..")
        .check(PRODUCT);
  }

  @Test
  void theCoreUsesNoClockThreadOrUnseededChance() {
    noClasses()
        .that(CORE)
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("java.time..", "org.ebitnet.threads")
        .orShould()
        .dependOnClassesThat()
        .belongToAnyOf(Random.class, ProcessBuilder.class)
        .orShould()
        .callMethodWhere(callTo(Thread.class, "start", "sleep", "getId", "getName"))
        .orShould()
        .callMethodWhere(
            callTo(
                System.class,
                "nanoTime",
                "currentTimeMillis",
                "getenv",
                "getProperty",
                "identityHashCode"))
        .check(PRODUCT);
  }

  @Test
  void theCoreUsesNoArithmeticThatVariesByPlatform() {
    noClasses()
        .that(CORE)
        .should()
        .callMethodWhere(callTo(Math.class, "exp", "expm1", "log", "log1p", "pow", "random"))
        .check(PRODUCT);
  }

  @Test
  void aPolicyCannotReachTheSeedOrTheDraws() {
    noClasses()
        .that()
        .resideInAPackage("org.ebitnet.policy..")
        .should()
        .dependOnClassesThat()
        .belongToAnyOf(Scenario.class)
        .orShould()
        .dependOnClassesThat()
        .resideInAPackage("org.ebitnet.model.random")
        .check(PRODUCT);
  }

  @Test
  void packagesFormNoCycle() {
    slices().matching("org.ebitnet.(**)").should().beFreeOfCycles().check(PRODUCT);
  }

  private static DescribedPredicate<JavaMethodCall> callTo(Class<?> owner, String... names) {
    return describe(
        owner.getSimpleName() + "." + String.join(", ", names),
        call ->
            call.getTargetOwner().isEquivalentTo(owner) && Set.of(names).contains(call.getName()));
  }
}
