// The rules of each bus, for every master that keeps them itself. Each master is built from free
// inputs, and repeats its request for as long as it must.

// In place of the code, which the rules do not depend on: two stored bits are the data and its flags.
module dut (
  input  wire        clk_i, rst_i, valid_i,
  input  wire [53:0] received_i,
  output wire [53:0] codeword_o,
  output wire [31:0] message_o,
  output wire        valid_o, corrected_o, uncorrectable_o
);
  reg [2*`STAGES+1:0] earlier = 0;
  wire [2*`STAGES+3:0] all = {earlier, received_i[8], received_i[0]};
  always @(posedge clk_i) earlier <= all;
  wire [1:0] answer = all[2*`STAGES+:2];
  assign message_o = {answer[1], 7'b0, answer[0]};
  assign {corrected_o, uncorrectable_o, valid_o, codeword_o} = {answer == 1, answer == 3, 55'b0};
endmodule

module wishbone_properties (
  input wire clk, rst, cyc, stb,
  input wire [41:0] next_request
);
  reg [41:0] held = 0;
  reg [3:0] waited = 0;  // The cycles before this one.
  wire [41:0] request = waited != 0 ? held : next_request;
  wire we, ack, err;
  wire [4:0] adr;
  wire [3:0] sel;
  wire [31:0] data;
  assign {we, adr, sel, data} = request;

  dut_wishbone #(.Depth(9)) u_dut (
    .clk_i(clk), .rst_i(rst), .wb_cyc_i(cyc), .wb_stb_i(stb), .wb_we_i(we), .wb_adr_i(adr),
    .wb_sel_i(sel), .wb_dat_i(data), .wb_ack_o(ack), .wb_err_o(err)
  );

  always @(posedge clk) begin
    held <= request;
    waited <= cyc && stb && !ack && !err && !rst ? waited + 1 : 0;
  end

  wire to_memory = adr < 9, mapped = to_memory || (adr >= 16 && adr < 26);
  wire reads = to_memory && !we, merges = to_memory && we && sel != 0 && sel != 15;
  wire [3:0] most_cycles = reads ? 2 + `STAGES : merges ? 3 + `STAGES : 2;

  always @* begin
    one_response_a: assert (!(ack && err));
    only_when_asked_a: assert (!(ack || err) || (cyc && stb && waited != 0));
    in_time_a: assert (waited < most_cycles);
    unmapped_is_an_error_a: assert (!ack || mapped);
    error_has_a_cause_a: assert (!err || !mapped || reads || merges);
  end
endmodule

// What the pipelined buses share. A request is held while it stalls.
module pipelined_rules (
  input  wire        clk, rst, cancel, offers, grant, response, error,
  input  wire [41:0] next_request,
  output wire        asks,
  output wire [41:0] request
);
  localparam Latency = 1 + `STAGES;

  reg [41:0] held = 0;
  reg [4:0] waited = 0;
  reg has_granted = 0;  // Until then NAME_controller may be clearing its RAM.
  assign asks = (offers || waited != 0) && !cancel;
  assign request = waited != 0 ? held : next_request;
  wire we;
  wire [4:0] adr;
  wire [3:0] sel;
  assign {we, adr, sel} = request[41:32];

  wire to_memory = adr < 9, mapped = to_memory || (adr >= 16 && adr < 26);
  wire reads = to_memory && !we, merges = to_memory && we && sel != 0 && sel != 15;
  wire accepted = asks && grant;

  // Bit i is of the request that was accepted i + 1 cycles ago.
  reg [Latency-1:0] owed = 0, was_mapped = 0, was_decoded = 0;
  reg [5:0] busy_for = 0;  // Since the last idle cycle, or stall that was no partial write's.
  wire stolen = asks && !grant && !merges && !rst && has_granted;

  always @(posedge clk) begin
    held <= request;
    waited <= asks && !grant && !rst ? waited + 1 : 0;
    has_granted <= has_granted || accepted;
    owed <= rst || cancel ? 0 : {owed, accepted};
    was_mapped <= {was_mapped, mapped};
    was_decoded <= {was_decoded, reads || merges};
    busy_for <= stolen || !asks ? 0 : busy_for + (busy_for < 32);
  end

  always @* begin
    one_response_on_time_a: assert (response == (owed[Latency-1] && !cancel));
    no_grant_in_reset_a: assert (!(rst && accepted));
    unmapped_is_an_error_a: assert (!response || error || was_mapped[Latency-1]);
    error_has_a_cause_a: assert (!response || !error || !was_mapped[Latency-1] || was_decoded[Latency-1]);
    stalls_are_short_a: assert (waited <= (merges ? 3 + `STAGES : 1) + (has_granted ? 0 : 10));
    only_a_long_burst_stalls_a: assert (!stolen || busy_for == 32);
  end
endmodule

// For dut_obi, or any module with its ports.
module obi_properties (
  input wire clk, rst, offers,
  input wire [41:0] next_request
);
  wire req, gnt, rvalid, err;
  wire [41:0] request;
  pipelined_rules u_rules (clk, rst, 1'b0, offers, gnt, rvalid, err, next_request, req, request);

  `MEMORY #(.Depth(9)) u_dut (
    .clk_i(clk), .rst_i(rst), .req_i(req), .gnt_o(gnt), .we_i(request[41]), .addr_i({request[40:36], 2'b0}),
    .be_i(request[35:32]), .wdata_i(request[31:0]), .rvalid_o(rvalid), .err_o(err)
  );
endmodule

module wishbone_pipelined_properties (
  input wire clk, rst, cyc, offers,
  input wire [41:0] next_request
);
  wire stb, stall, ack, err;
  wire [41:0] request;
  pipelined_rules u_rules (clk, rst, !cyc, offers, !stall, ack || err, err, next_request, stb, request);

  dut_wishbone_pipelined #(.Depth(9)) u_dut (
    .clk_i(clk), .rst_i(rst), .wb_cyc_i(cyc), .wb_stb_i(cyc ? stb : offers), .wb_we_i(request[41]),
    .wb_adr_i(request[40:36]), .wb_sel_i(request[35:32]), .wb_dat_i(request[31:0]), .wb_ack_o(ack),
    .wb_err_o(err), .wb_stall_o(stall)
  );

  always @* one_response_a: assert (!(ack && err));
endmodule

module axi4l_properties (
  input wire clk, aresetn, aw, w, ar, bready, rready,
  input wire [6:0] next_awaddr, next_araddr,
  input wire [35:0] next_w
);
  reg aw_waits = 0, w_waits = 0, ar_waits = 0, b_waits = 0, r_waits = 0;
  reg [6:0] held_awaddr = 0, held_araddr = 0;
  reg [35:0] held_w = 0;
  reg [1:0] held_bresp = 0;
  reg [33:0] held_r = 0;
  wire awvalid = aw || aw_waits, wvalid = w || w_waits, arvalid = ar || ar_waits;
  wire [6:0] awaddr = aw_waits ? held_awaddr : next_awaddr;
  wire [6:0] araddr = ar_waits ? held_araddr : next_araddr;
  wire [35:0] w_payload = w_waits ? held_w : next_w;
  wire awready, wready, arready, bvalid, rvalid;
  wire [1:0] bresp, rresp;
  wire [31:0] rdata;

  dut_axi4l #(.Depth(9)) u_dut (
    .aclk(clk), .aresetn(aresetn), .s_axi_awaddr(awaddr), .s_axi_awprot(3'b0), .s_axi_awvalid(awvalid),
    .s_axi_awready(awready), .s_axi_wdata(w_payload[31:0]), .s_axi_wstrb(w_payload[35:32]),
    .s_axi_wvalid(wvalid), .s_axi_wready(wready), .s_axi_bresp(bresp), .s_axi_bvalid(bvalid),
    .s_axi_bready(bready), .s_axi_araddr(araddr), .s_axi_arprot(3'b0), .s_axi_arvalid(arvalid),
    .s_axi_arready(arready), .s_axi_rdata(rdata), .s_axi_rresp(rresp), .s_axi_rvalid(rvalid),
    .s_axi_rready(rready)
  );

  // Requests taken and not yet answered, and how long one has waited while no response was stalled.
  reg [1:0] aw_owed = 0, w_owed = 0, ar_owed = 0;
  reg [4:0] write_waited = 0, read_waited = 0;
  wire stalled = (bvalid && !bready) || (rvalid && !rready);

  always @(posedge clk) begin
    {aw_waits, w_waits, ar_waits} <= {awvalid && !awready, wvalid && !wready, arvalid && !arready};
    {b_waits, r_waits} <= {bvalid && !bready, rvalid && !rready};
    {held_awaddr, held_araddr, held_w} <= {awaddr, araddr, w_payload};
    {held_bresp, held_r} <= {bresp, rresp, rdata};
    aw_owed <= aw_owed + (awvalid && awready) - (bvalid && bready);
    w_owed <= w_owed + (wvalid && wready) - (bvalid && bready);
    ar_owed <= ar_owed + (arvalid && arready) - (rvalid && rready);
    write_waited <= awvalid && wvalid && !awready ? write_waited + !stalled : 0;
    read_waited <= arvalid && !arready ? read_waited + !stalled : 0;
    if (!aresetn) begin
      {aw_waits, w_waits, ar_waits, b_waits, r_waits} <= 0;
      {aw_owed, w_owed, ar_owed, write_waited, read_waited} <= 0;
    end
  end

  always @* begin
    if (!aresetn) begin
      silent_in_reset_a: assert (!bvalid && !rvalid);
    end else begin
      b_is_stable_a: assert (!b_waits || (bvalid && bresp == held_bresp));
      r_is_stable_a: assert (!r_waits || (rvalid && {rresp, rdata} == held_r));
      one_b_for_each_write_a: assert (aw_owed == bvalid && w_owed == bvalid);
      one_r_for_each_read_a: assert (ar_owed == rvalid);
      never_exokay_a: assert (!bresp[0] && !rresp[0]);
      neither_is_starved_a: assert (write_waited <= 2 * `STAGES + 9 && read_waited <= 2 * `STAGES + 9);
    end
  end
endmodule
