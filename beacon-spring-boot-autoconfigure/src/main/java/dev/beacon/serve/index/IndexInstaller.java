package dev.beacon.serve.index;

import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.springframework.aot.hint.RuntimeHints;
import org.springframework.aot.hint.RuntimeHintsRegistrar;
import org.springframework.beans.factory.config.SmartInstantiationAwareBeanPostProcessor;
import org.springframework.core.PriorityOrdered;
import org.springframework.util.ReflectionUtils;
import org.springframework.web.servlet.mvc.method.annotation.RequestMappingHandlerMapping;

/**
 * Puts an {@link IndexedRequestMappingHandlerMapping} in the place of each bean whose class is exactly Spring's, just
 * before that bean would look for controllers. Boot's {@code WebMvcRegistrations} cannot do this: it does nothing under
 * {@code @EnableWebMvc}, and a second one switches the application's own off.
 */
public final class IndexInstaller implements SmartInstantiationAwareBeanPostProcessor, PriorityOrdered {

    private final boolean enabled;

    /** Beans that others hold already, through a circular reference. Replacing one would fail the start. */
    private final Set<String> injectedEarly = ConcurrentHashMap.newKeySet();

    public IndexInstaller(boolean enabled) {
        this.enabled = enabled;
    }

    /** First, so that the application's post-processors see only the bean that stays. */
    @Override
    public int getOrder() {
        return HIGHEST_PRECEDENCE;
    }

    @Override
    public Object getEarlyBeanReference(Object bean, String name) {
        injectedEarly.add(name);
        return bean;
    }

    @Override
    public Object postProcessBeforeInitialization(Object bean, String name) {
        if (!enabled
                || bean.getClass() != RequestMappingHandlerMapping.class
                || injectedEarly.contains(name)
                // Whoever has registered mappings this early may hold on to the bean, and register more.
                || !((RequestMappingHandlerMapping) bean).getHandlerMethods().isEmpty()) {
            return bean;
        }
        IndexedRequestMappingHandlerMapping indexed = new IndexedRequestMappingHandlerMapping();
        forEachSetting(field -> {
            ReflectionUtils.makeAccessible(field);
            field.set(indexed, field.get(bean));
        });
        return indexed;
    }

    /**
     * The settings are copied field by field, because some settings have no getter and each version of Spring has
     * others. The logger is among them, so that {@code logging.level.web} still shows which method a request is mapped
     * to.
     */
    private static void forEachSetting(ReflectionUtils.FieldCallback action) {
        ReflectionUtils.doWithFields(RequestMappingHandlerMapping.class, action, IndexInstaller::isSetting);
    }

    private static boolean isSetting(Field field) {
        return !Modifier.isStatic(field.getModifiers()) && !field.getName().equals("mappingRegistry");
    }

    /** Lets a native image copy the settings. */
    public static final class SettingHints implements RuntimeHintsRegistrar {

        @Override
        public void registerHints(RuntimeHints hints, @Nullable ClassLoader loader) {
            forEachSetting(hints.reflection()::registerField);
        }
    }
}
