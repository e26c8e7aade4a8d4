package org.ebitnet.cli;

import static java.util.stream.Collectors.joining;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Type;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Stream;

/**
 * Lists what a program can use of the ebitnet classes on the class path: each public type, and
 * under it one indented line for each fact that such a program may depend on. It needs only the
 * JDK, so that it can be run as a source file on the jars of a release.
 */
final class ApiListing {
  static final String INDENT = "  ";

  private ApiListing() {}

  public static void main(String[] args) {
    for (Class<?> type : publicTypes()) {
      System.out.println(type.getName());
      ownFacts(type).forEach(fact -> System.out.println(INDENT + fact));
    }
  }

  /** The types that code outside their package can name, nested ones included, by name. */
  static List<Class<?>> publicTypes() {
    return Stream.of(System.getProperty("java.class.path").split(File.pathSeparator))
        .map(Path::of)
        .filter(entry -> Files.exists(entry) && !entry.endsWith("test-classes"))
        .flatMap(entry -> classNamesIn(entry).stream())
        .sorted()
        .<Class<?>>map(ApiListing::load)
        .filter(ApiListing::isPublic)
        .toList();
  }

  /** Whether protoc wrote the type. */
  static boolean isGenerated(Class<?> type) {
    return type.getPackageName().endsWith(".wire");
  }

  /** The type's kind, its direct supertypes and the members that it declares. */
  static SortedSet<String> ownFacts(Class<?> type) {
    SortedSet<String> facts = new TreeSet<>();
    facts.add("is " + kind(type));
    if (isExtensible(type)) {
      facts.add("is extensible");
    }
    supertypes(type)
        .filter(parent -> isPublic(parent) && parent != Object.class)
        .forEach(parent -> facts.add("extends " + name(parent)));
    members(type).forEach(member -> facts.add(signature(member)));
    mustBeImplemented(type).forEach(method -> facts.add("abstract " + signature(method)));
    return facts;
  }

  /** Also what it inherits, since a member may move up to a supertype without harm. */
  static SortedSet<String> allFacts(Class<?> type) {
    SortedSet<String> facts = ownFacts(type);
    ancestors(type).forEach(parent -> facts.add("extends " + name(parent)));
    Stream.<Member>concat(Stream.of(type.getMethods()), Stream.of(type.getFields()))
        .forEach(member -> facts.add(signature(member)));
    return facts;
  }

  /** The constructors, methods and fields that the type declares for use from outside. */
  static Stream<Member> members(Class<?> type) {
    int visible = Modifier.PUBLIC | (isExtensible(type) ? Modifier.PROTECTED : 0);
    return Stream.<Member[]>of(
            type.getDeclaredConstructors(), type.getDeclaredMethods(), type.getDeclaredFields())
        .flatMap(Arrays::stream)
        .filter(member -> (member.getModifiers() & visible) != 0 && !member.isSynthetic());
  }

  static String signature(Member member) {
    String modifiers =
        Modifier.toString(member.getModifiers() & (Modifier.PROTECTED | Modifier.STATIC));
    String declaration;
    if (member instanceof Field field) {
      declaration = field.getName() + ": " + name(field.getGenericType());
    } else if (member instanceof Method method) {
      declaration =
          method.getName() + parameters(method) + ": " + name(method.getGenericReturnType());
    } else {
      declaration = "new" + parameters((Executable) member);
    }
    return (modifiers + " " + declaration).strip();
  }

  /** Nobody implements a generated interface, which gains methods with each new field. */
  private static Stream<Method> mustBeImplemented(Class<?> type) {
    return Stream.of(type.getMethods())
        .filter(method -> Modifier.isAbstract(method.getModifiers()))
        .filter(method -> isExtensible(type) && !isGenerated(type));
  }

  private static String parameters(Executable executable) {
    String list = names(executable.getGenericParameterTypes());
    String thrown = names(executable.getGenericExceptionTypes());
    return "("
        + (executable.isVarArgs() ? list.replaceFirst("\\[]$", "...") : list)
        + (thrown.isEmpty() ? ")" : ") throws " + thrown);
  }

  private static String names(Type[] types) {
    return Stream.of(types).map(ApiListing::name).collect(joining(", "));
  }

  private static String name(Type type) {
    return type.getTypeName().replace("java.lang.", "").replace("org.ebitnet.", "");
  }

  private static String kind(Class<?> type) {
    if (type.isInterface()) {
      return "an interface";
    }
    if (type.isEnum()) {
      return "an enum";
    }
    return Modifier.isAbstract(type.getModifiers()) ? "an abstract class" : "a class";
  }

  private static boolean isExtensible(Class<?> type) {
    return !Modifier.isFinal(type.getModifiers()) && !type.isSealed();
  }

  private static boolean isPublic(Class<?> type) {
    return Modifier.isPublic(type.getModifiers())
        && (type.getEnclosingClass() == null || isPublic(type.getEnclosingClass()));
  }

  private static Stream<Class<?>> supertypes(Class<?> type) {
    return Stream.<Class<?>>concat(Stream.of(type.getSuperclass()), Stream.of(type.getInterfaces()))
        .filter(Objects::nonNull);
  }

  private static Stream<Class<?>> ancestors(Class<?> type) {
    return supertypes(type).flatMap(parent -> Stream.concat(Stream.of(parent), ancestors(parent)));
  }

  private static List<String> classNamesIn(Path entry) {
    try (FileSystem jar = Files.isDirectory(entry) ? null : FileSystems.newFileSystem(entry)) {
      Path root = jar == null ? entry : jar.getPath("/");
      if (!Files.isDirectory(root.resolve("org/ebitnet"))) {
        return List.of();
      }
      try (Stream<Path> files = Files.walk(root.resolve("org/ebitnet"))) {
        return files
            .map(file -> root.relativize(file).toString())
            .filter(file -> file.endsWith(".class"))
            .map(file -> file.replaceFirst("\\.class$", "").replaceAll("[/\\\\]", "."))
            .toList();
      }
    } catch (IOException cause) {
      throw new UncheckedIOException(cause);
    }
  }

  private static Class<?> load(String name) {
    try {
      return Class.forName(name, false, ApiListing.class.getClassLoader());
    } catch (ClassNotFoundException cause) {
      throw new IllegalStateException(cause);
    }
  }
}
