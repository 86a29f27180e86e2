package dev.beacon.compile.handler;

import static dev.beacon.support.Suggestions.didYouMean;
import static dev.beacon.support.Texts.quote;
import static dev.beacon.support.Texts.quoteAll;
import static java.util.Objects.requireNonNull;

import dev.beacon.compile.bean.HandlerBeans;
import dev.beacon.support.Mistake;
import dev.beacon.table.kotlin.KotlinFunctions;
import dev.beacon.table.kotlin.KotlinReference;
import java.lang.invoke.MethodType;
import java.lang.invoke.SerializedLambda;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.core.BridgeMethodResolver;
import org.springframework.core.KotlinDetector;
import org.springframework.core.MethodIntrospector;
import org.springframework.util.ClassUtils;
import org.springframework.util.ReflectionUtils;

/** Finds the method that a name or a method reference means. The methods of {@code Object} are never found by name. */
final class MethodFinder {

    private final Map<Class<?>, Map<String, List<Method>>> byClass = new ConcurrentHashMap<>();
    private final Map<Class<?>, Site> sites = new ConcurrentHashMap<>();

    /** The method, the class it was named by and, for a reference such as {@code users::show}, its object. */
    record Referent(Class<?> type, Method method, @Nullable Object instance) {}

    /** One {@code ::} expression in the source. All references that it makes have the same class and method. */
    private record Site(Method writeReplace, Class<?> type, Method method, boolean bound) {}

    boolean has(Class<?> type, String name) {
        return !candidates(type, name).isEmpty();
    }

    boolean isOverloaded(Class<?> type, String name) {
        return candidates(type, name).size() > 1;
    }

    Method named(Class<?> type, String name) {
        List<Method> found = candidates(type, name);
        if (found.isEmpty()) {
            List<String> names = names(type, method -> !Modifier.isPrivate(method.getModifiers()));
            throw new Mistake(
                    "%s has no method named %s.".formatted(type.getSimpleName(), quote(name)),
                    didYouMean(name, names, names.isEmpty() ? "Add it." : "Its methods are " + quoteAll(names) + "."));
        }
        if (found.size() > 1) {
            throw new Mistake(
                    "%s has several methods named %s: %s."
                            .formatted(type.getSimpleName(), quote(name), signatures(found)),
                    "Give the handler a name of its own.");
        }
        return found.get(0);
    }

    /**
     * The method to call where a route names only a class: its one public method.
     */
    Method only(Class<?> type) {
        List<String> names = names(type, MethodFinder::isEntryPoint);
        if (names.size() != 1) {
            throw new Mistake(
                    names.isEmpty()
                            ? type.getSimpleName() + " is no Handler, and has no public method."
                            : "%s is no Handler, and has several public methods: %s."
                                    .formatted(type.getSimpleName(), quoteAll(names)),
                    "Name the method, as in '%s::%s'."
                            .formatted(type.getSimpleName(), names.isEmpty() ? "show" : names.get(0)));
        }
        return named(type, names.get(0));
    }

    private static boolean isEntryPoint(Method method) {
        return Modifier.isPublic(method.getModifiers())
                && !Modifier.isStatic(method.getModifiers())
                && !ReflectionUtils.isObjectMethod(method)
                && !KotlinFunctions.isGenerated(method)
                && !KotlinFunctions.isInternal(method);
    }

    private List<Method> candidates(Class<?> type, String name) {
        List<Method> named = Objects.requireNonNullElseGet(of(type).get(name), () -> byNameInClassFile(type, name));
        return HandlerBeans.prefer(
                HandlerBeans.prefer(named, method -> !Modifier.isPrivate(method.getModifiers())),
                method -> !KotlinFunctions.isGenerated(method));
    }

    /** A route file may name a Kotlin function as Java sees it, such as {@code show$shop} for an internal one. */
    private List<Method> byNameInClassFile(Class<?> type, String name) {
        return of(type).values().stream()
                .flatMap(List::stream)
                .filter(method -> method.getName().equals(name))
                .toList();
    }

    private List<String> names(Class<?> type, Predicate<Method> test) {
        return of(type).entrySet().stream()
                .filter(named -> named.getValue().stream().anyMatch(test))
                .map(Map.Entry::getKey)
                .sorted()
                .toList();
    }

    private Map<String, List<Method>> of(Class<?> type) {
        return byClass.computeIfAbsent(
                type,
                key -> MethodIntrospector.selectMethods(key, ReflectionUtils.USER_DECLARED_METHODS).stream()
                        .map(BridgeMethodResolver::findBridgedMethod)
                        .distinct()
                        .collect(Collectors.groupingBy(KotlinFunctions::nameOf)));
    }

    private static String signatures(List<Method> methods) {
        return methods.stream()
                .map(method -> Stream.of(method.getParameterTypes())
                        .map(Class::getSimpleName)
                        .collect(Collectors.joining(", ", KotlinFunctions.nameOf(method) + "(", ")")))
                .sorted()
                .collect(Collectors.joining(", "));
    }

    Referent referredBy(Object reference) {
        if (KotlinDetector.isKotlinPresent() && !isOfJava(reference)) {
            KotlinReference kotlin = KotlinReference.of(reference);
            return new Referent(kotlin.type(), kotlin.method(), kotlin.instance());
        }
        Site site = sites.computeIfAbsent(reference.getClass(), type -> readSite(reference));
        Object instance =
                site.bound() ? serialize(site.writeReplace(), reference).getCapturedArg(0) : null;
        return new Referent(site.type(), site.method(), instance);
    }

    /** Java's own references and lambdas can be serialized, and are read that way. */
    private static boolean isOfJava(Object reference) {
        return reference.getClass().isSynthetic() && writeReplaceOf(reference) != null;
    }

    private static @Nullable Method writeReplaceOf(Object reference) {
        return ReflectionUtils.findMethod(reference.getClass(), "writeReplace");
    }

    private static Site readSite(Object reference) {
        if (!isOfJava(reference)) {
            throw notAMethod();
        }
        Method writeReplace = requireNonNull(writeReplaceOf(reference));
        ReflectionUtils.makeAccessible(writeReplace);
        SerializedLambda lambda = serialize(writeReplace, reference);
        ClassLoader loader = reference.getClass().getClassLoader();
        Class<?> declaring = ClassUtils.resolveClassName(lambda.getImplClass().replace('/', '.'), loader);
        Method method = ReflectionUtils.findMethod(
                declaring,
                lambda.getImplMethodName(),
                MethodType.fromMethodDescriptorString(lambda.getImplMethodSignature(), loader)
                        .parameterArray());
        if (method == null || (method.isSynthetic() && !method.isBridge())) {
            throw notAMethod();
        }
        boolean bound = lambda.getCapturedArgCount() > 0;
        // For an inherited method the lambda names the superclass; the class as written is its first input.
        Class<?> type = bound || Modifier.isStatic(method.getModifiers())
                ? declaring
                : MethodType.fromMethodDescriptorString(lambda.getInstantiatedMethodType(), loader)
                        .parameterType(0);
        return new Site(writeReplace, type, method, bound);
    }

    private static SerializedLambda serialize(Method writeReplace, Object reference) {
        return (SerializedLambda) requireNonNull(ReflectionUtils.invokeMethod(writeReplace, reference));
    }

    private static Mistake notAMethod() {
        return new Mistake(
                "to(...) or by(...) was given a lambda, a constructor or a varargs method, and cannot tell which method to call.",
                "Write to(UserController::show) or \"UserController::show\", or give a lambda without to: request -> ...");
    }
}
