package org.ebitnet.cli;

import static com.tngtech.archunit.base.DescribedPredicate.describe;
import static com.tngtech.archunit.base.DescribedPredicate.not;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.assignableTo;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.belongToAnyOf;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static java.util.stream.Collectors.toSet;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaAccess;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.io.Reader;
import java.io.StringReader;
import java.nio.file.Path;
import java.security.SecureRandom;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.Timer;
import java.util.UUID;
import java.util.WeakHashMap;
import java.util.concurrent.Executors;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.stream.Stream;
import org.ebitnet.model.Scenario;
import org.junit.jupiter.api.Test;

/**
 * A result is a pure function of the scenario and seed. Each rule holds for all of {@code
 * org.ebitnet}, except what is named here. A name is that of a class with those nested in it, or of
 * a package without its subpackages, so new code is covered until somebody says why not.
 */
class ArchitectureTest {
  private static final JavaClasses PRODUCT =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .withImportOption(location -> !location.contains("/org/ebitnet/testkit/"))
          .importPackages("org.ebitnet");

  private static final Set<String> NAMES =
      PRODUCT.stream().flatMap(ArchitectureTest::namesOf).collect(toSet());

  /** These start the work or carry its messages, and may use Akka, files, clocks and threads. */
  private static final List<String> HOSTS =
      List.of(
          // The command line, and the pipe to a Python environment.
          "cli",
          "cli.serve.EpisodeServer",
          // Other JVMs, and the connections to them.
          "cluster",
          "cluster.link",
          "cluster.local",
          "cluster.membership",
          "cluster.run",
          "cluster.tls",
          // The actors, which hand messages to a state machine.
          "agent.MachineActor",
          "agent.SwitchActor",
          "controller.ControllerActor",
          "emulator.dispatch",
          // The engines, which also time a run for its `timing` field.
          "emulator.ActorEngine",
          "emulator.ActorHost",
          "emulator.AkkaRequirements",
          "emulator.InlineEngine",
          "emulator.SteppedHost",
          // The threads on which whole runs are done.
          "emulator.InlinePool",
          "threads",
          // A user's own policy, in a jar or another process.
          "extension.ExternalPolicy",
          "extension.PluginJars",
          "extension.PolicyProcess",
          // A program that is one switch, and the wall clock that a paced run follows.
          "extension.AttachedSwitches",
          "extension.Conversation",
          "extension.PacedAnswers",
          "extension.WallClock");

  /** These may use files, and no more. */
  private static final List<String> FILE_USERS =
      List.of(
          // Read a scenario and the files that it names.
          "scenarios.InputCache",
          "scenarios.text.TextDecoder",
          // Store results and read them back.
          "extension.AnswerFile",
          "extension.AnswerLog",
          "study.ReplayFile",
          "study.RunFolder",
          "study.files",
          "study.sweep.FolderCheck",
          "study.sweep.FolderJson",
          "study.sweep.FolderLock",
          "study.sweep.RunJournal",
          "study.sweep.StoredDetails",
          "study.sweep.SweepFolder",
          "study.sweep.SweepGrowth",
          "study.sweep.SweepResults",
          "study.sweep.SweepTables",
          // Write a report.
          "report.Page",
          "report.Report");

  @Test
  void onlyHostsUseAkkaTheNetworkOrALog() {
    noClasses()
        .that(areNotHostsNor())
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("akka..", "java.net..", "javax.net..", "org.slf4j..")
        .check(PRODUCT);
  }

  @Test
  void onlyHostsAndTheNamedClassesUseFiles() {
    noClasses()
        .that(areNotHostsNor().and(not(named(FILE_USERS))))
        .should()
        .dependOnClassesThat(
            resideInAnyPackage("java.io..", "java.nio.file..", "java.nio.channels..")
                // A file's name, text that is in memory, and the exceptions of parsers.
                .and(not(belongToAnyOf(Path.class, Reader.class, StringReader.class)))
                .and(not(assignableTo(Exception.class))))
        .check(PRODUCT);
  }

  @Test
  void onlyHostsReadAClock() {
    noClasses()
        // The journal times how often it is forced to the disk.
        .that(areNotHostsNor("study.sweep.RunJournal"))
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("java.time..")
        .orShould()
        .accessTargetWhere(useOf(System.class, "nanoTime", "currentTimeMillis"))
        .check(PRODUCT);
  }

  @Test
  void onlyHostsStartThreadsOrProcesses() {
    noClasses()
        // One adds up whole numbers, and the other hashes a sweep's points and keeps their order.
        .that(areNotHostsNor("scenarios.routing.PairPicker", "study.sweep.SweepIdentity"))
        .should()
        .dependOnClassesThat(
            resideInAnyPackage("org.ebitnet.threads")
                .or(
                    belongToAnyOf(
                        Executors.class,
                        ForkJoinPool.class,
                        ProcessBuilder.class,
                        ThreadPoolExecutor.class,
                        Timer.class)))
        .orShould()
        .accessTargetWhere(useOf(Thread.class, "start", "sleep", "getId", "getName"))
        .orShould()
        .accessTargetWhere(
            describe(
                "a parallel stream",
                access ->
                    access.getTargetOwner().getPackageName().startsWith("java.util")
                        && access.getName().startsWith("parallel")))
        .check(PRODUCT);
  }

  @Test
  void onlyHostsAskAboutTheMachine() {
    noClasses()
        // They ask for the size of the heap, only to refuse a run that would not fit.
        .that(
            areNotHostsNor(
                "agent.memory.QubitPool",
                "emulator.HeraldMemoryCheck",
                "emulator.channel.StatusMemoryCheck"))
        .should()
        .dependOnClassesThat(
            belongToAnyOf(Runtime.class).or(resideInAnyPackage("java.lang.management")))
        .check(PRODUCT);
    noClasses()
        .that(areNotHostsNor())
        .should()
        .accessTargetWhere(useOf(System.class, "getenv", "getProperty", "getProperties"))
        .check(PRODUCT);
  }

  @Test
  void onlyHostsUseChanceThatHasNoSeed() {
    noClasses()
        .that(areNotHostsNor())
        .should()
        .dependOnClassesThat()
        .belongToAnyOf(SecureRandom.class, ThreadLocalRandom.class)
        .orShould()
        .callConstructor(Random.class)
        .orShould()
        .callConstructor(SplittableRandom.class)
        .orShould()
        .callMethod(Collections.class, "shuffle", List.class)
        .orShould()
        .accessTargetWhere(
            useOf(Math.class, "random")
                .or(useOf(StrictMath.class, "random"))
                .or(useOf(UUID.class, "randomUUID")))
        .check(PRODUCT);
  }

  @Test
  void aRunDrawsFromTheModelsStreamsAndNotFromRandom() {
    noClasses()
        // These draw graphs, routes and pairs before the run, each from a seed in the scenario.
        .that(areNotHostsNor("scenarios.routing", "scenarios.topology.GeneratedGraphs"))
        .should()
        .dependOnClassesThat()
        .belongToAnyOf(Random.class)
        .check(PRODUCT);
  }

  /** Bytecode does not show whether an ordinary hash table is walked; the pinned digests may. */
  @Test
  void nothingIsOrderedByAnObjectsIdentity() {
    noClasses()
        .that(areNotHostsNor())
        .should()
        .dependOnClassesThat()
        .belongToAnyOf(IdentityHashMap.class, WeakHashMap.class)
        .orShould()
        .accessTargetWhere(useOf(System.class, "identityHashCode"))
        .check(PRODUCT);
  }

  /** {@code StrictMath} has each of these, with the same last bit everywhere. */
  @Test
  void noArithmeticVariesByPlatform() {
    noClasses()
        // It chooses how many decimals a terminal shows.
        .that(not(named(List.of("cli.TextTable"))))
        .should()
        .accessTargetWhere(
            useOf(Math.class, "exp", "expm1", "log", "log10", "log1p", "pow", "cbrt", "hypot")
                .or(useOf(Math.class, "sin", "cos", "tan", "asin", "acos", "atan", "atan2"))
                .or(useOf(Math.class, "sinh", "cosh", "tanh")))
        .check(PRODUCT);
  }

  @Test
  void aPolicyCannotReachTheSeedOrTheDraws() {
    noClasses()
        .that()
        .resideInAPackage("org.ebitnet.policy..")
        // It finds the policies that a scenario names, and is none itself.
        .and(not(named(List.of("policy.PolicyCatalog"))))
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

  /** Code that protoc wrote is left out too, since it reads and writes streams. */
  private static DescribedPredicate<JavaClass> areNotHostsNor(String... allowed) {
    return not(named(HOSTS))
        .and(not(named(List.of(allowed))))
        .and(not(resideInAnyPackage("org.ebitnet.protocol.wire", "org.ebitnet.cluster.wire")))
        .as("are neither hosts nor allowed by name");
  }

  /** Fails on a name that has gone, which would otherwise excuse whatever took it next. */
  private static DescribedPredicate<JavaClass> named(List<String> names) {
    assertThat(names)
        .filteredOn(name -> !NAMES.contains(name))
        .as("exceptions that name no class or package")
        .isEmpty();
    return describe("allowed by name", type -> namesOf(type).anyMatch(names::contains));
  }

  private static Stream<String> namesOf(JavaClass type) {
    return Stream.of(type.getPackageName(), type.getName().split("\\$", -1)[0])
        .map(name -> name.replace("org.ebitnet.", ""));
  }

  /** A call or a method reference. */
  private static DescribedPredicate<JavaAccess<?>> useOf(Class<?> owner, String... names) {
    Set<String> members = Set.of(names);
    return describe(
        owner.getSimpleName() + "." + String.join(", ", names),
        access ->
            access.getTargetOwner().isEquivalentTo(owner) && members.contains(access.getName()));
  }
}
