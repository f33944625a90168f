package org.sonorant.tests.api;

import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.lang.reflect.Constructor;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.RecordComponent;
import java.lang.reflect.Type;
import java.lang.reflect.TypeVariable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.jar.JarFile;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;

/** Describes the API of a release as Java source with empty bodies. Its arguments are jars that are on the class path. */
public final class ApiDescription {
    private static final int VISIBLE = Modifier.PUBLIC | Modifier.PROTECTED;
    private static final int DECLARED = VISIBLE | Modifier.STATIC | Modifier.FINAL | Modifier.ABSTRACT;

    private ApiDescription() {}

    public static void main(String[] jars) throws IOException, ClassNotFoundException {
        Map<String, StringBuilder> packages = new TreeMap<>();
        for (String jar : jars) {
            for (String name : apiClassesIn(jar)) {
                Class<?> type = Class.forName(name, false, ClassLoader.getSystemClassLoader());
                if (isVisible(type.getModifiers())) {
                    packages.computeIfAbsent(type.getPackageName(), unused -> new StringBuilder())
                            .append(describe(type));
                }
            }
        }
        packages.forEach((name, types) -> System.out.print("package " + name + ";\n" + types));
    }

    private static List<String> apiClassesIn(String jar) throws IOException {
        try (JarFile file = new JarFile(jar)) {
            return file.stream()
                    .map(ZipEntry::getName)
                    .filter(name -> name.matches("org/sonorant/(?!internal/)[\\w/]+\\.class"))
                    .map(name -> name.replace(".class", "").replace('/', '.'))
                    .sorted()
                    .toList();
        }
    }

    private static String describe(Class<?> type) {
        List<String> members = new ArrayList<>();
        if (type.isEnum()) {
            members.add(Stream.of(type.getFields())
                    .filter(Field::isEnumConstant)
                    .map(Field::getName)
                    .collect(joining(", ", "", ";")));
        }
        Stream.of(fields(type), constructors(type), methods(type))
                .forEach(kind -> kind.sorted().forEach(members::add));
        Stream.of(type.getDeclaredClasses())
                .filter(inner -> isVisible(inner.getModifiers()))
                .sorted(Comparator.comparing(Class::getName))
                .forEach(inner -> members.add(describe(inner).strip()));
        return header(type) + " {\n" + String.join("\n", members).indent(4) + "}\n";
    }

    private static String header(Class<?> type) {
        String name = type.getSimpleName() + variables(type.getTypeParameters());
        String interfaces = list(type.isInterface() ? " extends " : " implements ", type.getGenericInterfaces());
        if (type.isRecord()) {
            return "public record " + name
                    + Stream.of(type.getRecordComponents())
                            .map(part -> name(part.getGenericType()) + " " + part.getName())
                            .collect(joining(", ", "(", ")"))
                    + interfaces;
        } else if (type.isEnum() || type.isInterface()) {
            return (type.isEnum() ? "public enum " : "public interface ") + name + interfaces;
        }
        String parent = type.getSuperclass() == Object.class ? "" : " extends " + name(type.getGenericSuperclass());
        return Modifier.toString(type.getModifiers() & DECLARED) + " class " + name + parent + interfaces;
    }

    private static Stream<String> fields(Class<?> type) {
        return Stream.of(type.getDeclaredFields())
                .filter(field -> isVisible(field.getModifiers()) && !field.isEnumConstant())
                .map(field -> Modifier.toString(field.getModifiers() & DECLARED) + " " + name(field.getGenericType())
                        + " " + field.getName() + " = " + nothing(field.getType()) + ";");
    }

    private static Stream<String> constructors(Class<?> type) {
        if (type.isEnum() || type.isInterface()) {
            return Stream.of();
        }
        List<Constructor<?>> visible = Stream.of(type.getDeclaredConstructors())
                .filter(constructor -> isVisible(constructor.getModifiers()))
                .toList();
        if (type.isRecord()) {
            List<Class<?>> parts = Stream.of(type.getRecordComponents())
                    .<Class<?>>map(RecordComponent::getType)
                    .toList();
            String body = parts.stream().map(ApiDescription::nothing).collect(joining(", ", " { this(", "); }"));
            return visible.stream()
                    .filter(constructor ->
                            !List.of(constructor.getParameterTypes()).equals(parts))
                    .map(constructor -> signature(constructor, type.getSimpleName()) + body);
        }
        // Without this one, the compiler would add a public one.
        Stream<String> hidden = visible.stream().anyMatch(constructor -> constructor.getParameterCount() == 0)
                ? Stream.of()
                : Stream.of(type.getSimpleName() + "() {}");
        return Stream.concat(
                hidden, visible.stream().map(constructor -> signature(constructor, type.getSimpleName()) + " {}"));
    }

    private static Stream<String> methods(Class<?> type) {
        return Stream.of(type.getDeclaredMethods())
                .filter(method -> isVisible(method.getModifiers()) && !method.isSynthetic() && !isImplied(method))
                .map(method -> (method.isDefault() ? "default " : "")
                        + signature(method, name(method.getGenericReturnType()) + " " + method.getName())
                        + (Modifier.isAbstract(method.getModifiers()) ? ";" : " { throw null; }"));
    }

    /** Tells whether the compiler makes a method by itself. */
    private static boolean isImplied(Method method) {
        Class<?> type = method.getDeclaringClass();
        if (type.isRecord()) {
            return (Modifier.isFinal(method.getModifiers())
                            && Set.of("equals", "hashCode", "toString").contains(method.getName()))
                    || Stream.of(type.getRecordComponents())
                            .anyMatch(part -> part.getAccessor().equals(method));
        }
        return type.isEnum() && Set.of("values", "valueOf").contains(method.getName());
    }

    private static String signature(Executable member, String name) {
        Type[] types = member.getGenericParameterTypes();
        String parameters = IntStream.range(0, types.length)
                .mapToObj(place -> name(types[place]) + " p" + place)
                .collect(joining(", "));
        return Modifier.toString(member.getModifiers() & DECLARED) + variables(member.getTypeParameters()) + " " + name
                + "(" + (member.isVarArgs() ? parameters.replaceFirst("\\[] (p\\d+)$", "... $1") : parameters) + ")"
                + list(" throws ", member.getGenericExceptionTypes());
    }

    private static String variables(TypeVariable<?>[] variables) {
        return variables.length == 0
                ? ""
                : Stream.of(variables)
                        .map(variable -> variable.getName()
                                + Stream.of(variable.getBounds())
                                        .map(ApiDescription::name)
                                        .collect(joining(" & ", " extends ", "")))
                        .collect(joining(", ", " <", ">"));
    }

    private static String list(String keyword, Type[] types) {
        return types.length == 0
                ? ""
                : Stream.of(types).map(ApiDescription::name).collect(joining(", ", keyword, ""));
    }

    private static String name(Type type) {
        return type.getTypeName().replace('$', '.').replaceAll("java\\.lang\\.(?=[A-Z])", "");
    }

    private static String nothing(Class<?> type) {
        return type == boolean.class ? "false" : "(" + name(type) + ") " + (type.isPrimitive() ? "0" : "null");
    }

    private static boolean isVisible(int modifiers) {
        return (modifiers & VISIBLE) != 0;
    }
}
