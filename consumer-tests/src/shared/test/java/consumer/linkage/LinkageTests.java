package consumer.linkage;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.InputStream;
import java.lang.reflect.Constructor;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.springframework.asm.ClassReader;
import org.springframework.asm.ClassVisitor;
import org.springframework.asm.Handle;
import org.springframework.asm.MethodVisitor;
import org.springframework.asm.SpringAsmInfo;
import org.springframework.asm.Type;
import org.springframework.boot.SpringBootVersion;
import org.springframework.core.io.Resource;
import org.springframework.core.io.support.PathMatchingResourcePatternResolver;
import org.springframework.util.ClassUtils;
import org.springframework.util.ReflectionUtils;

/** Beacon is compiled against the newest Boot. This finds what an older one lacks, also in code that no request here reaches. */
class LinkageTests {

    /** Calls that are only reached on Boot 4: from overrides of Servlet 6.1, and for API versioning. */
    private static final Set<String> NEWER_ON_PURPOSE =
            Set.of("sendRedirect", "getApiVersionStrategy", "setApiVersionStrategy");

    /** The classes that call Spring 7 or Spring Security 7 only once they have seen that it is there. */
    private static final Set<String> FOR_SPRING_7 = Set.of(
            "dev/beacon/security/Factors",
            "dev/beacon/table/condition/ApiVersions",
            "dev/beacon/table/condition/ApiVersions$PlainVersioning");

    private static final boolean ON_BOOT_3 = SpringBootVersion.getVersion().startsWith("3.");

    private final Set<String> missing = new TreeSet<>();

    @Test
    void everyMemberThatBeaconUsesOrMustImplementIsThere() throws Exception {
        Resource[] classes = new PathMatchingResourcePatternResolver().getResources("classpath*:dev/beacon/**/*.class");
        for (Resource resource : classes) {
            try (InputStream bytes = resource.getInputStream()) {
                check(new ClassReader(bytes));
            }
        }
        assertThat(classes).hasSizeGreaterThan(100);
        assertThat(missing).isEmpty();
    }

    private void check(ClassReader reader) {
        String user = reader.getClassName();
        if (ON_BOOT_3 && FOR_SPRING_7.contains(user)) {
            return;
        }
        Class<?> type = load(user);
        if (!Modifier.isAbstract(type.getModifiers())) {
            Arrays.stream(type.getMethods())
                    .filter(method -> Modifier.isAbstract(method.getModifiers()))
                    .forEach(method -> missing.add(user + " does not implement " + method));
        }
        MethodVisitor code = new MethodVisitor(SpringAsmInfo.ASM_VERSION) {
            @Override
            public void visitMethodInsn(int opcode, String owner, String name, String descriptor, boolean isInterface) {
                require(user, owner, name, descriptor);
            }

            @Override
            public void visitFieldInsn(int opcode, String owner, String name, String descriptor) {
                require(user, owner, name, descriptor);
            }

            @Override
            public void visitInvokeDynamicInsn(String name, String descriptor, Handle bootstrap, Object... arguments) {
                for (Object argument : arguments) {
                    if (argument instanceof Handle member) {
                        require(user, member.getOwner(), member.getName(), member.getDesc());
                    }
                }
            }
        };
        reader.accept(
                new ClassVisitor(SpringAsmInfo.ASM_VERSION) {
                    @Override
                    public MethodVisitor visitMethod(
                            int access, String name, String descriptor, String signature, String[] exceptions) {
                        return code;
                    }
                },
                ClassReader.SKIP_DEBUG);
    }

    private void require(String user, String owner, String name, String descriptor) {
        if (owner.startsWith("java/")
                || owner.startsWith("[")
                || (ON_BOOT_3 && (FOR_SPRING_7.contains(owner) || NEWER_ON_PURPOSE.contains(name)))) {
            return;
        }
        if (!ClassUtils.isPresent(owner.replace('/', '.'), null)
                || members(load(owner)).noneMatch((name + descriptor)::equals)) {
            missing.add(user + " uses " + owner + "." + name + descriptor);
        }
    }

    private static Stream<String> members(Class<?> type) {
        Stream.Builder<String> members = Stream.builder();
        for (Constructor<?> constructor : type.getDeclaredConstructors()) {
            members.add("<init>" + Type.getConstructorDescriptor(constructor));
        }
        for (Method[] methods :
                List.of(type.getMethods(), ReflectionUtils.getAllDeclaredMethods(type), Object.class.getMethods())) {
            Arrays.stream(methods).forEach(method -> members.add(method.getName() + Type.getMethodDescriptor(method)));
        }
        Arrays.stream(type.getFields())
                .forEach(field -> members.add(field.getName() + Type.getDescriptor(field.getType())));
        ReflectionUtils.doWithFields(type, field -> members.add(field.getName() + Type.getDescriptor(field.getType())));
        return members.build();
    }

    private static Class<?> load(String internalName) {
        return ClassUtils.resolveClassName(internalName.replace('/', '.'), null);
    }
}
