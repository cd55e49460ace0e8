root_namespace: workshop
