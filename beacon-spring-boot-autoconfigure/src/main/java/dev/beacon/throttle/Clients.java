package dev.beacon.throttle;

import java.net.Inet4Address;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.util.HexFormat;

/** Tells anonymous callers apart. One IPv6 subscriber holds a whole /64, and may use any address in it. */
final class Clients {

    private static final int NETWORK_BYTES = 8;

    /** 64:ff9b::/32, under which a translator shows each IPv4 client as one address. */
    private static final String TRANSLATED = "0064ff9b";

    private Clients() {}

    /** The client that has this remote address, which behind a proxy may be any text. */
    static String of(String address) {
        if (address.indexOf(':') < 0) {
            return address;
        }
        int zone = address.indexOf('%');
        String bare = (zone < 0 ? address : address.substring(0, zone))
                .replace("[", "")
                .replace("]", "");
        try {
            // In brackets it is parsed or refused, and never looked up as a name.
            InetAddress parsed = InetAddress.getByName("[" + bare + "]");
            if (parsed instanceof Inet4Address) {
                return parsed.getHostAddress();
            }
            String network = HexFormat.of().formatHex(parsed.getAddress(), 0, NETWORK_BYTES);
            return network.startsWith(TRANSLATED) ? parsed.getHostAddress() : network + "/64";
        } catch (UnknownHostException notAnAddress) {
            return address;
        }
    }
}
