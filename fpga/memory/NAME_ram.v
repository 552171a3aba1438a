// An ECC-protected simple dual-port RAM. Each K-bit word is stored in N bits.
//
// The read latency is 1 + Stages cycles, and read_valid_o marks the response. The RAM is
// read-first: a read sees the writes of earlier cycles, but not one in the same cycle. An address
// of Depth or more is ignored, and such a read gets no response. rst_i is synchronous. It clears
// the counters and the reads in flight, but no stored word.
//
// While scrub_i is high, the scrubber checks one word after another in cycles without a read, and
// writes corrected words back in cycles without a write. It leaves an uncorrectable word as it is.
module NAME_ram #(
  parameter Depth       = 256,
  parameter InitFile    = "",  // Initial contents, as written by muller generate --init.
  parameter CountBits   = 16,
  // Do not override the rest.
  parameter AddressBits = Depth > 1 ? $clog2(Depth) : 1,
  parameter N           = 54,
  parameter K           = 32
) (
  input  wire                   clk_i,
  input  wire                   rst_i,

  input  wire                   write_i,
  input  wire [AddressBits-1:0] write_address_i,
  input  wire [K-1:0]           write_data_i,
  input  wire [N-1:0]           inject_i,     // Error injection: the stored bits to flip.

  input  wire                   read_i,
  input  wire [AddressBits-1:0] read_address_i,
  output wire                   read_valid_o,
  output wire [K-1:0]           read_data_o,
  output wire                   corrected_o,  // These two are 0 without read_valid_o.
  output wire                   uncorrectable_o,

  input  wire                   scrub_i,
  input  wire                   clear_i,      // Clears the three outputs below.
  output wire [CountBits-1:0]   corrected_count_o,  // The counters include the scrubber's reads.
  output wire [CountBits-1:0]   uncorrectable_count_o,
  output wire [AddressBits-1:0] fault_address_o
);

  localparam [31:0] Last = Depth - 1;
  localparam ReadFirst = 0;  // 1 if the block RAM itself is read-first.

  wire writes, reads, confirms;

  /* verilator lint_off CMPCONST */
  NAME_ram_boundary #(
    .Bits(3)
  ) u_requests (
    .in_i ({write_i && write_address_i <= Last[AddressBits-1:0],
            read_i && read_address_i <= Last[AddressBits-1:0], write_i}),
    .out_o({writes, reads, confirms})
  );
  /* verilator lint_on CMPCONST */

  wire scrubbed, corrected, uncorrectable;
  wire [AddressBits-1:0] result_address;
  wire [2:0] unused_scrubber;
  wire unused_suspect;

  wire ram_read, ram_write, array_write;
  wire [AddressBits-1:0] ram_read_address, ram_write_address, array_write_address;
  wire [N-1:0] ram_read_word, ram_write_word, array_read_word, array_write_word;

  NAME_ram_datapath #(
    .Depth      (Depth),
    .AddressBits(AddressBits)
  ) u_datapath (
    .clk_i              (clk_i),
    .rst_i              (rst_i),
    .read_i             (reads),
    .tag_i              (reads),
    .read_address_i     (read_address_i),
    .write_i            ({1'b1, writes}),
    .confirm_i          (confirms),
    .write_address_i    (write_address_i),
    .write_data_i       (write_data_i),
    .inject_i           (inject_i),
    .tag_o              (read_valid_o),
    .scrubbed_o         (scrubbed),
    .address_o          (result_address),
    .data_o             (read_data_o),
    .corrected_o        (corrected),
    .uncorrectable_o    (uncorrectable),
    .suspect_o          (unused_suspect),
    .scrub_i            (scrub_i),
    .scrub_waits_o      (unused_scrubber[0]),
    .scrub_corrects_o   (unused_scrubber[1]),
    .scrub_pass_done_o  (unused_scrubber[2]),
    .ram_read_o         (ram_read),
    .ram_read_address_o (ram_read_address),
    .ram_read_word_i    (ram_read_word),
    .ram_write_o        (ram_write),
    .ram_write_address_o(ram_write_address),
    .ram_write_word_o   (ram_write_word)
  );

  assign corrected_o = read_valid_o && corrected;
  assign uncorrectable_o = read_valid_o && uncorrectable;

  generate
    if (ReadFirst == 0) begin : gen_buffered
      NAME_ram_write_buffer #(
        .AddressBits(AddressBits)
      ) u_write_buffer (
        .clk_i              (clk_i),
        .read_i             (ram_read),
        .read_address_i     (ram_read_address),
        .read_word_o        (ram_read_word),
        .write_i            (ram_write),
        .write_address_i    (ram_write_address),
        .write_word_i       (ram_write_word),
        .ram_read_word_i    (array_read_word),
        .ram_write_o        (array_write),
        .ram_write_address_o(array_write_address),
        .ram_write_word_o   (array_write_word)
      );
    end else begin : gen_direct
      assign ram_read_word = array_read_word;
      assign array_write = ram_write;
      assign array_write_address = ram_write_address;
      assign array_write_word = ram_write_word;
    end
  endgenerate

  NAME_ram_array #(
    .Depth      (Depth),
    .InitFile   (InitFile),
    .AddressBits(AddressBits)
  ) u_array (
    .clk_i          (clk_i),
    .read_i         (ram_read),
    .read_address_i (ram_read_address),
    .read_word_o    (array_read_word),
    .write_i        (array_write),
    .write_address_i(array_write_address),
    .write_word_i   (array_write_word)
  );

  // Three kinds of event: a corrected word, an uncorrectable one, and either. With clear_seen_i
  // tied high, the recorded address is that of the latest event.
  wire [2:0] events =
      read_valid_o || scrubbed ? {corrected || uncorrectable, uncorrectable, corrected} : 3'b0;
  wire [CountBits-1:0] unused_count;
  wire [2:0] unused_seen;
  wire [2*AddressBits-1:0] unused_addresses;

  NAME_ram_events #(
    .AddressBits(AddressBits),
    .CountBits  (CountBits)
  ) u_events[2:0] (
    .clk_i        (clk_i),
    .rst_i        (rst_i || clear_i),
    .event_i      (events),
    .address_i    (result_address),
    .clear_count_i(1'b0),
    .clear_seen_i (1'b1),
    .count_o      ({unused_count, uncorrectable_count_o, corrected_count_o}),
    .seen_o       (unused_seen),
    .address_o    ({fault_address_o, unused_addresses})
  );

endmodule
