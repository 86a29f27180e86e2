/**
 * Where YAML declarations come from: finds and parses route files and {@code beacon.*} properties, hands them to
 * {@code dev.beacon.declare.yaml} as trees, and watches the files. Start reading at {@code YamlRoutes}.
 */
@NullMarked
package dev.beacon.declare.yaml.source;

import org.jspecify.annotations.NullMarked;
