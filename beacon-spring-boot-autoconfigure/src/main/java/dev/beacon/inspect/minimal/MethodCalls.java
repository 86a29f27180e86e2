package dev.beacon.inspect.minimal;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.asm.ClassReader;
import org.springframework.asm.ClassVisitor;
import org.springframework.asm.Handle;
import org.springframework.asm.MethodVisitor;
import org.springframework.asm.SpringAsmInfo;
import org.springframework.util.ClassUtils;
import org.springframework.util.LinkedMultiValueMap;
import org.springframework.util.MultiValueMap;

/** Reads from class files which methods a method calls. A lambda or a method reference counts as a call. */
final class MethodCalls {

    /**
     * Stands for all methods of a class, in place of a method's name.
     */
    static final String ALL = "*";

    record Call(Class<?> owner, String method, String descriptor) {

        boolean isConstructor() {
            return method.equals("<init>");
        }
    }

    private record Instruction(String owner, String method, String descriptor) {}

    private final Map<Class<?>, MultiValueMap<String, Instruction>> byClass = new HashMap<>();
    private final Map<String, Optional<Class<?>>> classes = new HashMap<>();

    /** The calls in the methods of this name, inherited ones too. Calls to the JDK and to absent classes are left out. */
    Stream<Call> of(Class<?> type, String method) {
        return Stream.<Class<?>>iterate(
                        type, each -> each != null && each.getClassLoader() != null, Class::getSuperclass)
                .map(each -> byClass.computeIfAbsent(each, MethodCalls::read))
                .flatMap(methods -> method.equals(ALL)
                        ? methods.values().stream().flatMap(List::stream)
                        : methods.getOrDefault(method, List.of()).stream())
                .flatMap(call -> classes.computeIfAbsent(call.owner, name -> load(name, type)).stream()
                        .map(owner -> new Call(owner, call.method, call.descriptor)));
    }

    private static Optional<Class<?>> load(String internalName, Class<?> caller) {
        try {
            return Optional.of(ClassUtils.forName(internalName.replace('/', '.'), caller.getClassLoader()));
        } catch (ClassNotFoundException | LinkageError optionalLibrary) {
            return Optional.empty();
        }
    }

    private static MultiValueMap<String, Instruction> read(Class<?> type) {
        MultiValueMap<String, Instruction> found = new LinkedMultiValueMap<>();
        try (InputStream file = type.getResourceAsStream(ClassUtils.getClassFileName(type))) {
            // A proxy or a lambda has no file.
            if (file != null) {
                new ClassReader(file).accept(new Collector(found), ClassReader.SKIP_DEBUG | ClassReader.SKIP_FRAMES);
            }
        } catch (IOException ex) {
            throw new UncheckedIOException("Cannot read the class file of " + type.getName(), ex);
        }
        return found;
    }

    private static final class Collector extends ClassVisitor {

        private final MultiValueMap<String, Instruction> found;

        Collector(MultiValueMap<String, Instruction> found) {
            super(SpringAsmInfo.ASM_VERSION);
            this.found = found;
        }

        @Override
        public MethodVisitor visitMethod(
                int access, String caller, String type, @Nullable String signature, String @Nullable [] exceptions) {
            return new MethodVisitor(SpringAsmInfo.ASM_VERSION) {
                @Override
                public void visitMethodInsn(
                        int opcode, String owner, String name, String descriptor, boolean onInterface) {
                    add(caller, owner, name, descriptor);
                }

                @Override
                public void visitInvokeDynamicInsn(
                        String name, String descriptor, Handle bootstrap, Object... arguments) {
                    for (Object argument : arguments) {
                        if (argument instanceof Handle target) {
                            add(caller, target.getOwner(), target.getName(), target.getDesc());
                        }
                    }
                }
            };
        }

        private void add(String caller, String owner, String name, String descriptor) {
            if (!owner.startsWith("java/") && !owner.startsWith("[")) {
                found.add(caller, new Instruction(owner, name, descriptor));
            }
        }
    }
}
