package org.headroom.internal.signal.coding;

/** The cyclic redundancy checks of TS 38.212, section 5.1, on one bit per byte. */
enum Crc {
    NONE(0, 0),
    CRC16(16, 0x1021),
    CRC24A(24, 0x864cfb),
    CRC24B(24, 0x800063);

    final int length;
    private final int polynomial;

    Crc(int length, int polynomial) {
        this.length = length;
        this.polynomial = polynomial;
    }

    /** Writes the check of the first {@code count} bits behind them. */
    void append(byte[] bits, int count) {
        int remainder = 0;
        for (int i = 0; length > 0 && i < count; i++) {
            remainder = (remainder << 1) ^ (polynomial & -(((remainder >> (length - 1)) ^ bits[i]) & 1));
        }
        for (int i = 0; i < length; i++) {
            bits[count + i] = (byte) ((remainder >> (length - 1 - i)) & 1);
        }
    }
}
