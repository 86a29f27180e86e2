package dev.beacon.serve.throttle;

import java.net.Inet4Address;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.util.HexFormat;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.springframework.util.StringUtils;

/** Tells anonymous callers apart. One IPv6 subscriber holds a whole /64, and may use any address in it. */
final class Clients {

    private static final int NETWORK_BYTES = 8;

    /** 64:ff9b::/32, under which a translator shows each IPv4 client as one address. */
    private static final String TRANSLATED = "0064ff9b";

    /** More than any address has. A proxy may pass on any text, which must not fill the memory. */
    private static final int MOST_CHARACTERS = 100;

    /** A port after an IPv4 address, a name or a bracket. RFC 7239 lets a proxy hide it, as in {@code :_a7}. */
    private static final Pattern PORT = Pattern.compile("(^[^:]*|.*\\.\\d+|.*\\]):[\\w.-]*\\]?");

    private Clients() {}

    /** The client that has this remote address. Its port does not count: each connection has a new one. */
    static String of(String remoteAddress) {
        String text = remoteAddress.substring(0, Math.min(remoteAddress.length(), MOST_CHARACTERS));
        if (text.indexOf(':') < 0) {
            return text;
        }
        Matcher port = PORT.matcher(text);
        String address = StringUtils.deleteAny(port.matches() ? port.group(1) : text, "[]");
        int lastColon = address.lastIndexOf(':');
        if (lastColon < 0) {
            return address;
        }
        // Some proxies add the port to an IPv6 address without brackets.
        return ipv6(address).or(() -> ipv6(address.substring(0, lastColon))).orElse(address);
    }

    private static Optional<String> ipv6(String address) {
        int zone = address.indexOf('%');
        try {
            // In brackets it is parsed or refused, and never looked up as a name.
            InetAddress parsed = InetAddress.getByName("[" + (zone < 0 ? address : address.substring(0, zone)) + "]");
            if (parsed instanceof Inet4Address) {
                return Optional.of(parsed.getHostAddress());
            }
            String network = HexFormat.of().formatHex(parsed.getAddress(), 0, NETWORK_BYTES);
            return Optional.of(network.startsWith(TRANSLATED) ? parsed.getHostAddress() : network + "/64");
        } catch (UnknownHostException notAnAddress) {
            return Optional.empty();
        }
    }
}
