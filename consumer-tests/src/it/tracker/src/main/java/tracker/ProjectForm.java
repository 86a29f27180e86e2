package tracker;

import jakarta.validation.constraints.NotBlank;

public record ProjectForm(@NotBlank String name) {}
