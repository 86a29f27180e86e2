package dev.beacon.inspect.minimal;

import java.time.Duration;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.aop.support.AopUtils;
import org.springframework.beans.factory.SmartInitializingSingleton;
import org.springframework.boot.ApplicationArguments;
import org.springframework.boot.ApplicationRunner;
import org.springframework.boot.CommandLineRunner;
import org.springframework.boot.DefaultApplicationArguments;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.context.event.ApplicationReadyEvent;
import org.springframework.boot.context.event.ApplicationStartedEvent;
import org.springframework.context.ApplicationEvent;
import org.springframework.context.ApplicationListener;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.SmartLifecycle;
import org.springframework.context.event.ApplicationListenerMethodAdapter;
import org.springframework.context.event.ContextRefreshedEvent;
import org.springframework.context.event.EventListener;
import org.springframework.context.event.SimpleApplicationEventMulticaster;
import org.springframework.core.annotation.AnnotatedElementUtils;
import org.springframework.util.ClassUtils;
import org.springframework.util.ReflectionUtils;
import org.springframework.util.function.ThrowingConsumer;

/**
 * Runs the start-up callbacks, such as listeners and runners, that register endpoints. It keeps Spring's order, and
 * skips all others.
 */
record StartCallbacks(ConfigurableApplicationContext context, Registrars registrars) {

    /**
     * Runs the callbacks of these beans, which are given by name.
     */
    void call(Map<String, Object> beans) {
        beans.forEach((name, bean) -> {
            if (bean instanceof SmartInitializingSingleton singleton
                    && (MinimalStart.compilesRoutes(bean.getClass())
                            || registrars.registersIn(name, bean, "afterSingletonsInstantiated"))) {
                singleton.afterSingletonsInstantiated();
            }
        });
        each(beans, SmartLifecycle.class, "start", lifecycle -> {
            if (lifecycle.isAutoStartup()) {
                lifecycle.start();
            }
        });

        SimpleApplicationEventMulticaster listeners = new SimpleApplicationEventMulticaster();
        each(beans, ApplicationListener.class, "onApplicationEvent", listeners::addApplicationListener);
        beans.forEach((name, bean) -> annotatedListeners(name, bean).forEach(listeners::addApplicationListener));
        SpringApplication application = new SpringApplication();
        ApplicationArguments arguments =
                context.getBeanProvider(ApplicationArguments.class).getIfAvailable(DefaultApplicationArguments::new);
        String[] words = arguments.getSourceArgs();

        listeners.multicastEvent(new ContextRefreshedEvent(context));
        listeners.multicastEvent(new ApplicationStartedEvent(application, words, context, Duration.ZERO));
        each(beans, ApplicationRunner.class, "run", runner -> runner.run(arguments));
        each(beans, CommandLineRunner.class, "run", runner -> runner.run(words));
        listeners.multicastEvent(new ApplicationReadyEvent(application, words, context, Duration.ZERO));
    }

    private <T> void each(Map<String, Object> beans, Class<T> type, String method, ThrowingConsumer<T> call) {
        beans.forEach((name, bean) -> {
            if (type.isInstance(bean) && registrars.registersIn(name, bean, method)) {
                call.accept(type.cast(bean));
            }
        });
    }

    private Stream<ApplicationListener<?>> annotatedListeners(String name, Object bean) {
        Class<?> type = AopUtils.getTargetClass(bean);
        return Stream.of(ReflectionUtils.getUniqueDeclaredMethods(ClassUtils.getUserClass(type)))
                .filter(method -> AnnotatedElementUtils.hasAnnotation(method, EventListener.class)
                        && registrars.registersIn(name, bean, method.getName()))
                .map(method -> new ApplicationListenerMethodAdapter(name, type, method) {
                    @Override
                    protected Object getTargetBean() {
                        return bean;
                    }

                    /**
                     * Ignores the listener's {@code condition}, which only Spring can evaluate. Listing an endpoint too
                     * many is the safer mistake.
                     */
                    @Override
                    public void onApplicationEvent(ApplicationEvent event) {
                        @Nullable Object[] arguments = resolveArguments(event);
                        if (arguments != null) {
                            doInvoke(arguments);
                        }
                    }
                });
    }
}
