package dev.beacon.compile.bean;

import static dev.beacon.support.Texts.quote;
import static dev.beacon.support.Texts.quoteAll;

import dev.beacon.support.Mistake;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.springframework.util.ClassUtils;
import org.springframework.util.StringUtils;

/** Finds the class that a name means, and its bean. */
public final class TypeFinder {

    private final HandlerBeans beans;
    private final ApplicationClasses application;
    private final Map<Class<?>, HandlerType> byClass = new ConcurrentHashMap<>();
    private final Map<NameInNamespace, Optional<HandlerType>> byName = new ConcurrentHashMap<>();

    public TypeFinder(HandlerBeans beans) {
        this.beans = beans;
        this.application = beans.application();
    }

    public HandlerType of(Class<?> type) {
        return byClass.computeIfAbsent(type, this::withBean);
    }

    public @Nullable HandlerType find(Object classOrName, @Nullable String namespace) {
        if (classOrName instanceof Class<?> type) {
            return of(type);
        }
        String name = classOrName.toString();
        return byName.computeIfAbsent(
                        new NameInNamespace(name, namespace), key -> Optional.ofNullable(search(name, namespace)))
                .orElse(null);
    }

    public Mistake unknown(String name) {
        return new Mistake(
                        "There is no class or bean named " + quote(name) + ".",
                        "Give the class's full name, or declare it as a bean.")
                .suggesting(name, () -> namesLike(name));
    }

    private Set<String> namesLike(String name) {
        Set<String> known = new HashSet<>(application.simpleNames());
        beans.classes().forEach((bean, type) -> {
            known.add(isClassName(name) ? type.getSimpleName() : bean);
            known.add(type.getName());
        });
        return known;
    }

    /** Whether the name looks like a class's, and not like a bean's or a method's. */
    public static boolean isClassName(String name) {
        return name.contains(".") || (!name.isEmpty() && Character.isUpperCase(name.charAt(0)));
    }

    private HandlerType withBean(Class<?> type) {
        List<String> names = beans.namesOf(type);
        if (names.size() > 1) {
            throw new Mistake(
                    "Several beans are of type %s: %s.".formatted(type.getSimpleName(), quoteAll(names)),
                    "Write the bean's name in place of the class, or mark one of them @Primary.");
        }
        return new HandlerType(type, names.isEmpty() ? null : names.get(0));
    }

    private @Nullable HandlerType search(String name, @Nullable String namespace) {
        Class<?> inNamespace = namespace == null ? null : load(namespace + "." + name);
        if (inNamespace != null) {
            return of(inNamespace);
        }
        HandlerType bean = beans.named(name);
        if (bean != null) {
            return bean;
        }
        if (isClassName(name)) {
            Class<?> type = name.contains(".") ? load(name) : bySimpleName(name, namespace);
            return type == null ? null : of(type);
        }
        // A slice or a bean condition may have left the bean out, and a bean is usually named after its class.
        Class<?> namesake = bySimpleName(StringUtils.capitalize(name), namespace);
        if (namesake != null && (beans.isSlice() || beans.isSwitchedOff(of(namesake)))) {
            return of(namesake);
        }
        Class<?> lowerCase = bySimpleName(name, namespace);
        return lowerCase == null ? null : of(lowerCase);
    }

    private @Nullable Class<?> bySimpleName(String name, @Nullable String namespace) {
        List<Class<?>> found = beans.classes().values().stream()
                .filter(type -> type.getSimpleName().equals(name))
                .distinct()
                .toList();
        if (found.stream().noneMatch(application::contains)) {
            List<Class<?>> own = application.named(name);
            found = own.isEmpty() ? found : own;
        }
        found = HandlerBeans.prefer(found, type -> type.getPackageName().equals(namespace));
        found = HandlerBeans.prefer(found, application::contains);
        if (found.size() > 1) {
            List<String> names = found.stream().map(Class::getName).sorted().toList();
            throw new Mistake(
                    "Several classes are named %s: %s.".formatted(quote(name), quoteAll(names)),
                    "Give the full name, or choose the package with withNamespace.");
        }
        return found.isEmpty() ? null : found.get(0);
    }

    private @Nullable Class<?> load(String name) {
        try {
            return ClassUtils.forName(name, beans.factory().getBeanClassLoader());
        } catch (ClassNotFoundException | NoClassDefFoundError ex) {
            // A file system that ignores case causes NoClassDefFoundError for a name in the wrong case.
            return null;
        }
    }

    private record NameInNamespace(String name, @Nullable String namespace) {}
}
