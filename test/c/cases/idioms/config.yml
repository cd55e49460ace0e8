root_namespace: cellar
