/**
 * Lists every endpoint of the application, and works out who can reach it. Start reading at {@code AccessSurvey.report}.
 */
@NullMarked
package dev.beacon.inspect.access;

import org.jspecify.annotations.NullMarked;
