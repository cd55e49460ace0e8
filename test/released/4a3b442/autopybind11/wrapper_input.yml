files:
  customization:
    skiplist:
      member_functions: [noisy]
  zoo.hpp:
    namespaces:
      zoo:
        enums:
          Diet:
            customization:
              export_enum_vals: True
              custom_enum_vals: { kMeat: MEAT }
          Size:
            cust_name: Bulk
            cust_vals: { kSmall: SMALL }
            customization: export_enum_vals
        classes:
          Food:
            customization: module_local
          Pen:
            inst: [[int, 2], [float, 3]]
            customization:
              name: [SmallPen, LargePen]
          Keeper:
            inst:
            customization:
              name:
              skiplist:
                member_functions: [hidden]
                member_variables: [concealed]
                operators: ["==", "operator[]", "-"]
              keep_alive:
                Keeper: { num_arguments: [2], pairings: [["1;2", "1;3"]] }
                feed: { num_arguments: [1], pairings: [["1;2"]] }
                stock: { num_arguments: [2], pairings: [["1;2"]] }
              attributes: { motto: be kind }
              method_inst:
                weigh: [double]
          Ticket:
            exclude: [refund]
            customization:
              custom_holder_type: std::shared_ptr<{}>
              namespace: shop.front
          Map:
            addl_inst: ["template int zoo::tally<char>()"]
            customization:
              blacklist: { functions: [fold], members: [scale], operators: [<] }
        functions:
          buy: {}
          split:
            customization: pass_by_ref
          only:
            customization: { pass_by_ref: true, name: bump }
          tie:
            customization:
              keep_alive:
                tie: { num_arguments: [2], pairings: [["1;2"]] }
          twice:
            is_template: true
            inst: [int, std::string]
            customization:
              name: [twice_int, twice_text]
