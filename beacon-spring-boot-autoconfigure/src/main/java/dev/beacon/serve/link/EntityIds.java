package dev.beacon.serve.link;

import dev.beacon.table.binding.Finder;
import dev.beacon.table.binding.Keys;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Method;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.core.ResolvableType;
import org.springframework.core.convert.ConversionService;
import org.springframework.core.convert.TypeDescriptor;
import org.springframework.core.convert.support.GenericConversionService;
import org.springframework.util.ReflectionUtils;
import org.springframework.util.StringUtils;

/** Spring Data writes an entity as its id. This tells where it does, and whether a finder takes that id. */
public final class EntityIds {

    /**
     * The method is protected, but nothing else tells Spring Data's converter from one that the application registered.
     */
    public static final Method GET_CONVERTER = Objects.requireNonNull(ReflectionUtils.findMethod(
            GenericConversionService.class, "getConverter", TypeDescriptor.class, TypeDescriptor.class));

    private static final String SPRING_DATA = "org.springframework.data.repository.support.DomainClassConverter";

    /** The simple names of JPA's and Spring Data's annotations, which are all optional. */
    private static final Set<String> ID_ANNOTATIONS = Set.of("Id", "EmbeddedId", "MongoId");

    /** The words between the properties in a name such as {@code findByOrganiserAndSlugIgnoreCase}. */
    private static final Pattern KEYWORD = Pattern.compile("(?:By|And|Or|IgnoreCase)(?=\\p{Lu}|$)");

    private record Question(Class<?> entity, Finder.Argument argument) {}

    private final Map<Question, Boolean> answers = new ConcurrentHashMap<>();

    /** Whether Spring Data gives the text of this class's objects. */
    static boolean isWrittenAsId(Class<?> type, ConversionService service) {
        if (!(service instanceof GenericConversionService)) {
            return false;
        }
        ReflectionUtils.makeAccessible(GET_CONVERTER);
        Object converter = ReflectionUtils.invokeMethod(
                GET_CONVERTER, service, TypeDescriptor.valueOf(type), TypeDescriptor.valueOf(String.class));
        return converter != null && converter.getClass().getName().startsWith(SPRING_DATA);
    }

    boolean isTakenBy(Finder finder, Class<?> entity) {
        return !finder.argument().equals(Finder.Argument.UNKNOWN)
                && answers.computeIfAbsent(new Question(entity, finder.argument()), EntityIds::takesId);
    }

    /**
     * Whether the finder looks up by id. The first of these that applies decides: the properties in the method's name,
     * as in {@code findByNumber}; the argument's name, as in {@code find(long number)}; and the argument's type, which
     * must be the id's.
     */
    private static boolean takesId(Question question) {
        Class<?> entity = question.entity();
        Finder.Argument argument = question.argument();
        Map<String, Class<?>> types = new HashMap<>();
        ReflectionUtils.doWithFields(
                entity,
                field -> types.putIfAbsent(
                        field.getName(), ResolvableType.forField(field, entity).toClass()));
        String id = idOf(entity, types.keySet());
        Predicate<String> isAlike = name -> types.containsKey(name) && Keys.areAlike(types.get(name), argument.type());
        Predicate<String> couldBeTaken = isAlike.or(id::equals);
        List<String> sought = Stream.of(KEYWORD.split(argument.method(), -1))
                .skip(1)
                .map(StringUtils::uncapitalize)
                .filter(couldBeTaken)
                .toList();
        if (!sought.isEmpty()) {
            return sought.contains(id);
        }
        return couldBeTaken.test(argument.name()) ? argument.name().equals(id) : isAlike.test(id);
    }

    private static String idOf(Class<?> entity, Set<String> fields) {
        return fields.stream()
                .filter(name -> isMarkedAsId(ReflectionUtils.findField(entity, name))
                        || isMarkedAsId(Keys.getter(entity, name)))
                .findFirst()
                .orElse("id");
    }

    private static boolean isMarkedAsId(@Nullable AnnotatedElement member) {
        return member != null
                && Stream.of(member.getAnnotations())
                        .anyMatch(annotation -> ID_ANNOTATIONS.contains(
                                annotation.annotationType().getSimpleName()));
    }
}
