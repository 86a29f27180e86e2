package dev.beacon.compile.bean;

import org.jspecify.annotations.Nullable;

/**
 * A class that holds handlers.
 *
 * @param beanName its bean, or {@code null} if it is none
 */
public record HandlerType(Class<?> type, @Nullable String beanName) {}
