package org.evometry.knime.tests;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.lang.reflect.Modifier;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.evometry.catalogue.Catalogue;
import org.evometry.testing.Project;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfEnvironmentVariable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;

/** Compares class files, without running KNIME, so it serves for any version of KNIME and of Java. */
@EnabledIfEnvironmentVariable(named = "KNIME_HOME", matches = ".+")
class LinkTest {
    private record Member(String signature, int access) {}

    private static final Map<String, ClassNode> CLASSES = new HashMap<>();

    private static URLClassLoader knime;
    private static List<ClassNode> ours;

    @BeforeAll
    static void findClasses() throws IOException {
        List<URL> locations = new ArrayList<>();
        for (Path path : Installation.fromEnvironment().classPath()) {
            locations.add(path.toUri().toURL());
        }
        knime = new URLClassLoader(locations.toArray(URL[]::new), ClassLoader.getPlatformClassLoader());
        ours = Plugin.built().classes();
        ours.forEach(type -> CLASSES.put(type.name, type));
    }

    @AfterAll
    static void closeJars() throws IOException {
        knime.close();
    }

    @Test
    void everyDeclarationIsTrueOfKnime() throws IOException {
        Path jar = Project.root().resolve("knime-api/target/evometry-knime-api-" + Catalogue.VERSION + ".jar");
        int kind = Opcodes.ACC_PUBLIC | Opcodes.ACC_INTERFACE;
        int modifiers = Opcodes.ACC_PUBLIC | Opcodes.ACC_PROTECTED | Opcodes.ACC_STATIC;
        for (ClassNode declared : new Plugin(Built.files(jar)).classes()) {
            ClassNode real = find(declared.name);
            assertThat(real.access & kind).as(real.name).isEqualTo(declared.access & kind);
            assertThat(ancestry(real).map(type -> type.name))
                    .contains(declared.superName)
                    .containsAll(declared.interfaces);
            // A declaration with no constructor gets one from the compiler; the last test shows that none is called.
            for (Member member : members(declared).toList()) {
                if (!member.signature().equals("<init>()V")) {
                    assertThat(resolve(real, member.signature()).map(found -> found.access() & modifiers))
                            .as("%s %s", real.name, member.signature())
                            .contains(member.access() & modifiers);
                }
            }
        }
    }

    @Test
    void ourClassesImplementWhatIsAbstractAndOverrideNothingFinal() {
        for (ClassNode type : ours.stream()
                .filter(type -> ancestry(type).anyMatch(LinkTest::isKnimes))
                .toList()) {
            for (Member inherited : ancestry(type)
                    .filter(LinkTest::isKnimes)
                    .flatMap(LinkTest::members)
                    .toList()) {
                if (Modifier.isAbstract(inherited.access()) && !Modifier.isAbstract(type.access)) {
                    assertThat(ancestry(type).flatMap(LinkTest::members))
                            .as("%s implements %s", type.name, inherited.signature())
                            .anyMatch(member -> member.signature().equals(inherited.signature())
                                    && !Modifier.isAbstract(member.access()));
                } else if (Modifier.isFinal(inherited.access()) && !Modifier.isPrivate(inherited.access())) {
                    assertThat(members(type).map(Member::signature)).doesNotContain(inherited.signature());
                }
            }
        }
    }

    @Test
    void everyKnimeMemberThatWeUseExists() {
        List<String[]> references = new ArrayList<>();
        for (MethodNode method :
                ours.stream().flatMap(type -> type.methods.stream()).toList()) {
            for (AbstractInsnNode instruction : method.instructions) {
                if (instruction instanceof MethodInsnNode call) {
                    references.add(new String[] {call.owner, call.name + call.desc});
                } else if (instruction instanceof FieldInsnNode field) {
                    references.add(new String[] {field.owner, field.name + field.desc});
                }
            }
        }
        assertThat(references)
                .filteredOn(reference -> reference[0].matches("org/(knime|evometry/knime)/.*"))
                .filteredOn(reference -> ancestry(find(reference[0])).anyMatch(LinkTest::isKnimes))
                .isNotEmpty()
                .allMatch(reference -> resolve(find(reference[0]), reference[1]).isPresent());
    }

    private static boolean isKnimes(ClassNode type) {
        return type.name.startsWith("org/knime/");
    }

    private static Optional<Member> resolve(ClassNode type, String signature) {
        return (signature.startsWith("<init>") ? Stream.of(type) : ancestry(type))
                .flatMap(LinkTest::members)
                .filter(member -> member.signature().equals(signature))
                .findFirst();
    }

    private static Stream<Member> members(ClassNode type) {
        return Stream.concat(
                type.methods.stream()
                        .filter(method -> !method.name.equals("<clinit>"))
                        .map(method -> new Member(method.name + method.desc, method.access)),
                type.fields.stream().map(field -> new Member(field.name + field.desc, field.access)));
    }

    /** The class, then its superclasses and interfaces from the plug-in, KNIME and Java. */
    private static Stream<ClassNode> ancestry(ClassNode type) {
        Stream<String> parents = Stream.concat(Stream.ofNullable(type.superName), type.interfaces.stream())
                .filter(name -> name.matches("javax?/.*|org/knime/.*") || CLASSES.containsKey(name));
        return Stream.concat(Stream.of(type), parents.map(LinkTest::find).flatMap(LinkTest::ancestry));
    }

    private static ClassNode find(String name) {
        return CLASSES.computeIfAbsent(name, unused -> {
            try (InputStream in = knime.getResourceAsStream(name + ".class")) {
                assertThat(in).as("KNIME has %s", name).isNotNull();
                return Plugin.parse(in.readAllBytes());
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        });
    }
}
