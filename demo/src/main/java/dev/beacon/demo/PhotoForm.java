package dev.beacon.demo;

import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.Size;
import org.jspecify.annotations.Nullable;

/** What a user may write about a photo. */
public record PhotoForm(
        @NotBlank(message = "Give the photo a title.") @Size(max = 60, message = "Keep the title to 60 characters.")
        String title,

        @Size(max = 300, message = "Keep the caption to 300 characters.")
        String caption) {

    /** A field that the form did not send is empty. A browser counts a line break as one character, but sends two. */
    public PhotoForm(@Nullable String title, @Nullable String caption) {
        this.title = title == null ? "" : title.strip();
        this.caption = caption == null ? "" : caption.strip().replace("\r\n", "\n");
    }
}
